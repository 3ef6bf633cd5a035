import { createConfig, lazy } from 'lazywire';
import { FetchImageLoader } from 'lazywire/images';

export default createConfig({
  myName: 'Jan',
  apiKey: 'public-key',
  imageLoader: lazy(() => new FetchImageLoader()),
});
