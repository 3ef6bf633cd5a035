// The build chooses the flavour, and the other one is not in the bundle.
import config from '#flavour';
import { app, report } from './app.js';

app.configure(() => config);
report();
