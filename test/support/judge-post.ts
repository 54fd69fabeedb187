// The process that `judgeApart` starts.
import { createValidator } from '../../dist/engine.js';
import { createLookupHandler, validateSubmission } from '../../dist/server/index.js';
import { HOSTILE_POSTS } from './hostile-posts.js';

const [, { isLookup, ...definition }, make] = HOSTILE_POSTS[process.argv[2]];
const lookup = async (checks) => JSON.parse(JSON.stringify(checks)).map(() => true);
const request = new Request('http://localhost/', { method: 'POST', ...make() });

const start = performance.now();
const response = isLookup
  ? await createLookupHandler({ lookup, allow: definition })(request)
  : ((await validateSubmission(request, createValidator({ ...definition, lookup }))).response ?? Response.json({}));
const { message } = await response.json();
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ status: response.status, message, seconds, peak: process.resourceUsage().maxRSS / 1000 }));
