// Makes sure that there is a Chrome to start, and that a packaged one is wholly unpacked.
import { chromeOptions } from './browsers.js';

await chromeOptions();
