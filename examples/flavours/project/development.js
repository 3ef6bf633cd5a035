import { createConfig } from 'lazywire';
import { FakeImageLoader } from 'lazywire/images';

export default createConfig({
  myName: 'Dev',
  apiKey: 'development-secret',
  imageLoader: new FakeImageLoader(),
});
