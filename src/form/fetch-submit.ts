import { identical } from '../engine/php/equality.js';
import { announce } from './announcer.js';
import { ResponseEvent } from './events.js';
import type { Field, Problem } from './field.js';
import { sendEntries } from './requests.js';
import { toProblems } from './server-errors.js';
import type { Session } from './session.js';
import { refuse, showServerErrors } from './whole-form.js';

const NOTICES: Record<number, string> = { 0: 'offline', 413: 'too_large', 419: 'expired' };

/** Posts the form without leaving the page, and shows what came of it if it is still wanted by then. */
export function submitByFetch(session: Session, isWanted: () => boolean): Promise<void> {
  const { host, source, map } = session;

  // Rows can move while the post is under way, and the answer will speak of them as they were sent.
  session.sync();
  const sent = new Map([...map.fields].map((field) => [field.path, [field, field.value] as const]));
  const locate = ([path, message]: Problem): [Field, Problem][] => {
    const keys = path.split('.');
    const depth = keys.findLastIndex((_, index) => sent.has(keys.slice(0, index + 1).join('.'))) + 1;
    if (!depth) return [[map.ownerOrLoose(path), [path, message]]];
    const [field, value] = sent.get(keys.slice(0, depth).join('.'))!;
    if (!map.fields.has(field) || (field.controls.length && !identical(field.value, value))) return [];
    const now = [field.path, ...keys.slice(depth)].join('.');
    return [[map.ownerOrLoose(now), [now, message]]];
  };

  async function conclude(response: Response | void): Promise<void> {
    if (!isWanted()) return;
    session.asking.forget();
    if (response && !host.dispatchEvent(new ResponseEvent(response.clone()))) return;
    if (response?.redirected && response.ok && host.isConnected) {
      location.assign(response.url);
      // The form stays busy while the next page loads, though not for good: the address may be a download.
      return new Promise((resolve) => setTimeout(resolve, 3000));
    }
    const text = (name: string): string => session.plan.wording.text(`form.${name}`);
    if (response?.ok) return announce(host, text('sent'), 0, true);

    const body = response?.status === 422 ? await response.json().catch(() => {}) : undefined;
    if (!isWanted()) return;
    session.sync();
    const problems = toProblems(body?.errors);
    const located = problems.flatMap(locate);
    // All that was wrong has been changed since. The person is at work, so focus stays where it is.
    if (problems.length && !located.length) return announce(host, text('failed'), 0, true);
    if (!located.length) {
      const key = `form.${NOTICES[response?.status ?? 0] ?? 'failed'}`;
      const said = typeof body?.message === 'string' && body.message;
      located.push([map.ownerOrLoose(''), said ? ['', said] : ['', '', key]]);
    }
    refuse(session, showServerErrors(session, located));
  }

  const request = {
    method: /^post$/i.test(source.setting('method')!) ? 'POST' : 'GET',
    multipart: /^multipart/i.test(source.setting('enctype') ?? ''),
  };
  const send = async (): Promise<Response> =>
    sendEntries(source.setting('action') || location.href, source.entries(), request);
  return send()
    .catch((error) => session.report(error))
    .then(conclude);
}
