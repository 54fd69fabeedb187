import type { Field } from '../../model/field.js';
import { readServerErrors } from '../../model/problems.js';
import { SentForm } from '../../model/sent-form.js';
import type { Entry } from '../../model/snapshot.js';
import type { Notice, Problem } from '../../model/verdict.js';
import { ResponseEvent } from '../dom/events.js';
import { isOwnOrigin, LARAVEL_FIELD } from '../network/csrf.js';
import { sendEntries } from '../network/requests.js';
import type { Renewal, TokenRenewal } from '../network/token-renewal.js';
import { errorsInRedrawnPage } from './redrawn-errors.js';
import type { Post, Turn } from './save-machine.js';
import type { SaveState } from './save-state.js';

export interface FetchDelegate {
  tokens: TokenRenewal;
  /** Reads the form, and gives its fields. */
  presentFields(): ReadonlySet<Field>;
  entries(): Entry[];
  /** One of the form's attributes, or the button's in its place. */
  setting(name: string): string;
  onAnswer(): void;
  /** Shows errors, and tells whether focus has gone to them. */
  refuseWith(problems: Problem[]): boolean;
  onError(error: unknown): void;
}

/** By status. No answer at all is 0. */
const NOTICES: Record<number, string> = { 0: 'offline', 401: 'signed_out', 413: 'too_large', 419: 'expired' };

const AFTER_RENEWAL: Record<Renewal, string> = { renewed: 'renewed', signedOut: 'signed_out', failed: 'expired' };

const FAILED: Notice = { key: 'form.failed' };

/** How long the form stays busy while the next page loads. Not for good: the address may be a download. */
const NAVIGATING_MS = 3000;

const ownProblem = (key: string): Problem => ({ path: '', message: '', notice: { key: `form.${key}` } });

/** One post of a form that does not leave the page. It takes the values and the address as they are when it is made. */
export class FetchPost implements Post<Response | undefined> {
  readonly #host: HTMLElement;
  readonly #delegate: FetchDelegate;
  readonly #sent: SentForm;
  readonly #action: string;

  constructor(host: HTMLElement, delegate: FetchDelegate) {
    this.#host = host;
    this.#delegate = delegate;
    this.#sent = new SentForm(delegate.presentFields());
    this.#action = delegate.setting('action') || location.href;
  }

  async request(): Promise<Response | undefined> {
    const { tokens, setting, entries, onError } = this.#delegate;
    const request = {
      method: /^post$/i.test(setting('method')) ? 'POST' : 'GET',
      isPrivate: (name: string) => name === LARAVEL_FIELD,
      multipart: /^multipart/i.test(setting('enctype')),
    };
    try {
      return await sendEntries(this.#action, await tokens.prepare(entries()), request);
    } catch (error) {
      onError(error);
      return undefined;
    }
  }

  async show(response: Response | undefined, { isWanted, isEditedSince, isLate }: Turn): Promise<SaveState> {
    const host = this.#host;
    this.#delegate.onAnswer();
    if (response && !host.dispatchEvent(new ResponseEvent(response.clone()))) return { name: 'idle' };
    const isRedirected = response?.redirected && response.ok;
    const body = response?.status === 422 ? await response.json().catch(() => {}) : undefined;
    const problems = readServerErrors(isRedirected ? await errorsInRedrawnPage(host, response) : body?.errors);
    const general = problems.length || response?.ok ? undefined : await this.#explain(response, body?.message);
    if (!isWanted()) return { name: 'idle' };
    if (general) return this.#refuse([general]);
    if (problems.length) return this.#refuse(this.#sent.relocate(problems, this.#delegate.presentFields()));
    // Someone who has gone back to work would lose it to the next page.
    if (isRedirected && host.isConnected && !(isLate && isEditedSince)) {
      location.assign(response.url);
      await new Promise((resolve) => setTimeout(resolve, NAVIGATING_MS));
    }
    return { name: 'sent', isEditedSince };
  }

  /** What to say of a refusal that names no field: the server's own words, else ours for its status. */
  async #explain(response: Response | undefined, message: unknown): Promise<Problem> {
    if (message && typeof message === 'string') return { path: '', message };
    const status = response?.status ?? 0;
    if (status === 419 && isOwnOrigin(this.#action))
      return ownProblem(AFTER_RENEWAL[await this.#delegate.tokens.renew()]);
    return ownProblem(NOTICES[status] ?? 'failed');
  }

  /** With none, all that was wrong has been changed since. The person is at work, so focus stays where it is. */
  #refuse(problems: Problem[]): SaveState {
    const isLedThere = problems.length > 0 && this.#delegate.refuseWith(problems);
    return { name: 'notSent', reason: 'refused', notice: isLedThere ? undefined : (problems[0]?.notice ?? FAILED) };
  }
}
