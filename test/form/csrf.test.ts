import { expect } from '@open-wc/testing';
import { endpoint, form, mount } from '../support/page.js';

const OTHER_ORIGIN = `http://localhost:${location.port}`;
const HEADERS = ['x-csrf-token', 'x-xsrf-token', 'x-csrftoken', 'requestverificationtoken'];

const hidden = (name, value) => `<input type="hidden" name="${name}" value="${value}">`;
const tokensIn = ({ headers }) =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => HEADERS.includes(name)));

async function lookUp({ inside = '', outside = '', attributes = '', origin = '' }) {
  const server = await endpoint([], origin);
  const controls = `${inside}<input name="a" value="x">`;
  const page = await mount(outside + form({ a: 'unique:t,c' }, controls, `endpoint="${server.url}" ${attributes}`));
  await page.element.validate();
  return (await server.received(1))[0];
}

async function post({ inside = '', outside = '', origin = '' }) {
  const server = await endpoint([], origin);
  const page = await mount(
    `${outside}<validated-form submit="fetch"><form method="post" action="${server.url}">
      ${inside}<input name="a" value="x"><button>Go</button>
    </form></validated-form>`,
  );
  await page.submit();
  return (await server.received(1))[0];
}

describe('CSRF tokens', () => {
  afterEach(() => {
    for (const name of ['csrftoken', 'my_csrftoken', 'XSRF-TOKEN']) document.cookie = `${name}=; max-age=0`;
  });

  for (const [framework, field, header] of [
    ['Django', 'csrfmiddlewaretoken', 'x-csrftoken'],
    ['ASP.NET', '__RequestVerificationToken', 'requestverificationtoken'],
  ]) {
    describe(`of ${framework}`, () => {
      const inside = hidden(field, 'own');
      const outside = hidden(field, 'page');

      it('go with a lookup, from the form before the page', async () => {
        expect(tokensIn(await lookUp({ inside, outside }))).to.eql({ [header]: 'own' });
      });

      it('go with a lookup once, from a form that has the field twice', async () => {
        const request = await lookUp({ inside: inside + inside, outside, attributes: 'name-style="dots"' });
        expect(tokensIn(request)).to.eql({ [header]: 'own' });
      });

      it('go in the body of a fetch submit, if the form has the field', async () => {
        const request = await post({ inside });
        expect([request.body, tokensIn(request)]).to.eql([`${field}=own&a=x`, {}]);
      });

      for (const [kind, send] of Object.entries({ 'a lookup': lookUp, 'a fetch submit': post })) {
        it(`go with ${kind} from elsewhere in the page`, async () => {
          expect(tokensIn(await send({ outside }))).to.eql({ [header]: 'page' });
        });
      }

      it('are nowhere in a lookup to another origin', async () => {
        document.cookie = 'csrftoken=own';
        const request = await lookUp({ inside, origin: OTHER_ORIGIN });
        expect(tokensIn(request)).to.eql({});
        expect(request.body).to.contain('x').and.not.contain('own');
      });

      it('are nowhere in a precognitive request to another origin', async () => {
        const request = await lookUp({ inside, origin: OTHER_ORIGIN, attributes: 'precognition' });
        expect([request.body, tokensIn(request)]).to.eql(['a=x', {}]);
      });

      it('go to another origin only as the form’s own field, in the body of its fetch submit', async () => {
        document.cookie = 'csrftoken=cookie';
        const request = await post({ inside, outside, origin: OTHER_ORIGIN });
        expect([request.body, tokensIn(request)]).to.eql([`${field}=own&a=x`, {}]);
      });
    });
  }

  for (const [kind, send] of Object.entries({ 'a lookup': lookUp, 'a fetch submit': post })) {
    it(`go with ${kind} from Django’s cookie, beside Laravel’s`, async () => {
      for (const cookie of ['my_csrftoken=no', 'csrftoken=django', 'XSRF-TOKEN=a%3D']) document.cookie = cookie;
      expect(tokensIn(await send({}))).to.eql({ 'x-csrftoken': 'django', 'x-xsrf-token': 'a=' });
    });
  }

  it('are left out where a cookie cannot be read', async () => {
    document.cookie = 'csrftoken=%';
    expect(tokensIn(await lookUp({}))).to.eql({});
  });
});
