import { createApp } from 'lazywire';

export const app = createApp();

export function report() {
  const { myName, apiKey, imageLoader } = app.props;
  console.log(`${myName}, with the key ${apiKey} and a ${'calls' in imageLoader ? 'fake' : 'real'} loader`);
}
