import { type GetJson, inject } from './app.js';

export class SentenceScreen {
  @inject private accessor getJson!: GetJson;

  /** Asks for all the words at once, and joins them in the order given. */
  async load(...paths: string[]): Promise<string> {
    const replies = await Promise.all(paths.map((path) => this.getJson(path)));
    return replies.map((reply) => (reply as { word: string }).word).join(' ');
  }
}
