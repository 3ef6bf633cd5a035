// The environment chooses. Both flavours ship, and only the chosen one is loaded.
import { app, report } from './app.js';

app.configure({
  environment: () => process.env.APP_ENV,
  flavours: {
    development: async () => (await import('./development.js')).default,
    production: async () => (await import('./production.js')).default,
  },
});
await app.start();
report();
