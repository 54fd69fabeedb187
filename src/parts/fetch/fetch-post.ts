import type { FormAccess } from '../../elements/form-part.js';
import type { Field } from '../../model/field.js';
import { readServerErrors } from '../../model/problems.js';
import { SentForm } from './sent-form.js';
import type { Notice, Problem } from '../../model/verdict.js';
import { reportProblem, ResponseEvent } from '../../page/dom/events.js';
import { isOwnOrigin, LARAVEL_FIELD } from '../../page/network/csrf.js';
import { sendEntries } from '../../page/network/requests.js';
import type { Renewal, TokenRenewal } from './token-renewal.js';
import { errorsInRedrawnPage } from './redrawn-errors.js';
import type { Post, Turn } from '../../page/submit/save-machine.js';
import type { SaveState } from '../../page/submit/save-state.js';

/** By status. No answer at all is 0. */
const NOTICES: Record<number, string> = { 0: 'offline', 401: 'signed_out', 413: 'too_large', 419: 'expired' };

const AFTER_RENEWAL: Record<Renewal, string> = { renewed: 'renewed', signedOut: 'signed_out', failed: 'expired' };

const FAILED: Notice = { key: 'form.failed' };

/** How long the form stays busy while the next page loads. Not for good: the address may be a download. */
const NAVIGATING_MS = 3000;

const ownProblem = (key: string): Problem => ({ path: '', message: '', notice: { key: `form.${key}` } });

/** One post of a form that does not leave the page. It takes the values and the address as they are when it is made. */
export class FetchPost implements Post<Response | undefined> {
  readonly #element: FormAccess;
  readonly #form: HTMLFormElement;
  readonly #tokens: TokenRenewal;
  readonly #sent: SentForm;
  readonly #action: string;

  constructor(element: FormAccess, form: HTMLFormElement, tokens: TokenRenewal) {
    this.#element = element;
    this.#form = form;
    this.#tokens = tokens;
    this.#sent = new SentForm(this.#presentFields());
    this.#action = this.#setting('action') || location.href;
  }

  #presentFields(): ReadonlySet<Field> {
    this.#element.reader.sync();
    return this.#element.model.fields;
  }

  #setting(name: string): string {
    return this.#element.saving.way.submitter.setting(this.#form, name);
  }

  async request(): Promise<Response | undefined> {
    const { host, source } = this.#element;
    const request = {
      method: /^post$/i.test(this.#setting('method')) ? 'POST' : 'GET',
      isPrivate: (name: string) => name === LARAVEL_FIELD,
      multipart: /^multipart/i.test(this.#setting('enctype')),
    };
    try {
      return await sendEntries(this.#action, await this.#tokens.prepare(source.entries()), request);
    } catch (error) {
      reportProblem(host, error);
      return undefined;
    }
  }

  async show(response: Response | undefined, { isWanted, isEditedSince, isLate }: Turn): Promise<SaveState> {
    const { host, model } = this.#element;
    model.outdate('stored');
    if (response && !host.dispatchEvent(new ResponseEvent(response.clone()))) return { name: 'idle' };
    const isRedirected = response?.redirected && response.ok;
    const body = response?.status === 422 ? await response.json().catch(() => {}) : undefined;
    const problems = readServerErrors(isRedirected ? await errorsInRedrawnPage(host, response) : body?.errors);
    const general = problems.length || response?.ok ? undefined : await this.#explain(response, body?.message);
    if (!isWanted()) return { name: 'idle' };
    if (general) return this.#refuse([general]);
    if (problems.length) return this.#refuse(this.#sent.relocate(problems, this.#presentFields()));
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
    if (status === 419 && isOwnOrigin(this.#action)) return ownProblem(AFTER_RENEWAL[await this.#tokens.renew()]);
    return ownProblem(NOTICES[status] ?? 'failed');
  }

  /** With none, all that was wrong has been changed since. The person is at work, so focus stays where it is. */
  #refuse(problems: Problem[]): SaveState {
    const isLedThere = problems.length > 0 && this.#element.saving.refuseWith(problems);
    return { name: 'notSent', reason: 'refused', notice: isLedThere ? undefined : (problems[0]?.notice ?? FAILED) };
  }
}
