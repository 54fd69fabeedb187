import { toBytes } from '../../engine/php/text.js';

/** Servers refuse long headers. Past this the header is left out, and the route judges every field. */
const LONGEST_HEADER = 4000;

export const fitsHeader = (paths: string[]): boolean =>
  toBytes(paths.join()).length < LONGEST_HEADER && !paths.some((path) => /[,\p{Cc}]/u.test(path));

/** Asks a Laravel Precognition route about some of a form's fields. */
export class Precognition {
  /** Without the middleware the route's controller really runs, so it is never asked again. */
  off = false;
  #confirmed = false;
  #first: Promise<unknown> = Promise.resolve();

  /**
   * Gives the route's errors. `send` posts the whole form with further headers. Until the route has shown that it is
   * precognitive, requests go one at a time and are not aborted, since the answer is needed to know.
   */
  ask(
    paths: string[],
    signal: AbortSignal,
    send: (headers: Record<string, string>, signal?: AbortSignal) => Promise<Response>,
  ): Promise<unknown> {
    const request = async (): Promise<unknown> => {
      signal.throwIfAborted();
      if (this.off) throw new Error('Precognition is off.');
      const headers = {
        Precognition: 'true',
        ...(fitsHeader(paths) && { 'Precognition-Validate-Only': toBytes(paths.join()) }),
      };
      const response = await send(headers, this.#confirmed ? signal : undefined);
      // A route that has shown its middleware can still be answered for by a failing gateway, or by a redirect to a login.
      if (response.headers.get('Precognition') !== 'true' && !(this.#confirmed && !response.ok)) {
        this.off = true;
        throw new Error(
          `${response.url} answered without "Precognition: true", so precognition is now off. Give the route the ` +
            'HandlePrecognitiveRequests middleware, and across origins expose its headers.',
        );
      }
      this.#confirmed = true;
      // Laravel sends `Precognition-Success` only from 10.11.
      if (response.status === 204 && response.headers.get('Precognition-Success') !== 'false') return {};
      const errors: unknown = response.status === 422 && (await response.json())?.errors;
      if (!errors) throw new Error(`${response.url} answered a precognitive request with status ${response.status}.`);
      return errors;
    };
    if (this.#confirmed) return request();
    return (this.#first = this.#first.then(request, request));
  }
}
