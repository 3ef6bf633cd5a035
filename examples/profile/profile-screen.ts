import type { ImageLoader } from 'lazywire/images';
import { inject, type TextView } from './app.js';

export class ProfileScreen {
  @inject private accessor myName!: string;
  @inject private accessor imageLoader!: ImageLoader<TextView>;

  async render(picture: string): Promise<string> {
    const view = { src: '' };
    const result = await this.imageLoader.loadImage(picture, view);
    if (result.status === 'failed') throw result.error;
    return `${view.src}\nHello, ${this.myName}!`;
  }
}
