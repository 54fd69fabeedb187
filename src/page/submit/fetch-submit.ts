import type { Field } from '../../model/field.js';
import { readServerErrors } from '../../model/problems.js';
import { SentForm } from '../../model/sent-form.js';
import type { Entry } from '../../model/snapshot.js';
import type { Problem } from '../../model/verdict.js';
import { announce } from '../dom/announcer.js';
import { ResponseEvent } from '../dom/events.js';
import { LARAVEL_FIELD } from '../network/csrf.js';
import { sendEntries } from '../network/requests.js';
import { errorsInRedrawnPage } from './redrawn-errors.js';

export interface FetchDelegate {
  /** Reads the form, and gives its fields. */
  presentFields(): ReadonlySet<Field>;
  entries(): Entry[];
  /** One of the form's attributes, or the button's in its place. */
  setting(name: string): string;
  /** One of the catalog's texts. */
  text(key: string): string;
  onAnswer(): void;
  refuseWith(problems: Problem[]): void;
  onError(error: unknown): void;
  isWanted(): boolean;
}

/** By status. No answer at all is 0. */
const NOTICES: Record<number, string> = { 0: 'offline', 401: 'signed_out', 413: 'too_large', 419: 'expired' };

/** How long the form stays busy while the next page loads. Not for good: the address may be a download. */
const NAVIGATING_MS = 3000;

async function send({ setting, entries, onError }: FetchDelegate): Promise<Response | undefined> {
  try {
    return await sendEntries(setting('action') || location.href, entries(), {
      method: /^post$/i.test(setting('method')) ? 'POST' : 'GET',
      isPrivate: (name) => name === LARAVEL_FIELD,
      multipart: /^multipart/i.test(setting('enctype')),
    });
  } catch (error) {
    onError(error);
    return undefined;
  }
}

/** What to say of a refusal that names no field: the server's own words, else ours for its status. */
function generalProblem(status: number, message: unknown): Problem {
  if (message && typeof message === 'string') return { path: '', message };
  return { path: '', message: '', notice: { key: `form.${NOTICES[status] ?? 'failed'}` } };
}

/** Posts the form without leaving the page, and shows what came of it if that is still wanted by then. */
export async function submitByFetch(host: HTMLElement, delegate: FetchDelegate): Promise<void> {
  const sent = new SentForm(delegate.presentFields());
  const say = (key: string): void => announce(host, delegate.text(key), { visible: true });
  const response = await send(delegate);
  if (!delegate.isWanted()) return;
  delegate.onAnswer();
  if (response && !host.dispatchEvent(new ResponseEvent(response.clone()))) return;
  const isRedirected = response?.redirected && response.ok;
  const body = response?.status === 422 ? await response.json().catch(() => {}) : undefined;
  const problems = readServerErrors(isRedirected ? await errorsInRedrawnPage(host, response) : body?.errors);
  if (!delegate.isWanted()) return;
  if (isRedirected && !problems.length && host.isConnected) {
    location.assign(response.url);
    return new Promise((resolve) => setTimeout(resolve, NAVIGATING_MS));
  }
  if (response?.ok && !problems.length) return say('form.sent');

  const standing = sent.relocate(problems, delegate.presentFields());
  if (standing.length) delegate.refuseWith(standing);
  // All that was wrong has been changed since. The person is at work, so focus stays where it is.
  else if (problems.length) say('form.failed');
  else delegate.refuseWith([generalProblem(response?.status ?? 0, body?.message)]);
}
