import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { startExample } from '../../scripts/laravel-example.js';
import { examples } from '../support/docs.js';
import { launch } from '../support/e2e.js';
import { artisan } from '../support/laravel.js';

const launched = await launch();
const [form, rows] = examples('docs/laravel.md', 'blade');
const [, action, rowRules] = examples('docs/laravel.md', 'php');
const [listing] = examples('docs/laravel.md', 'text');
const save = (page) => Promise.all([page.waitForNavigation(), page.press('Save')]);

/** Serves an application that has just this view and this action, and opens its page. */
async function follow(test, view, method) {
  const app = await startExample();
  test.after(app.close);
  const write = (path, text) => writeFileSync(join(app.folder, path), text);
  write('resources/views/people.blade.php', `<script src="/validated-form.min.js"></script>${view}`);
  write(
    'routes/web.php',
    String.raw`<?php
    use Illuminate\Http\Request;
    use Illuminate\Support\Facades\Route;
    class PeopleController { ${method} }
    Route::get('/', fn () => view('people'));
    Route::post('/people', [PeopleController::class, 'store'])->name('people.store');`,
  );
  return { app, page: await launched(test, app.url) };
}

describe('the tutorial’s code', () => {
  const TAKEN = { email: 'Someone else has this email.' };

  it('judges plain rules at once, and asks the database before the post', async (test) => {
    const { app, page } = await follow(test, form, action);
    await page.press('Save');
    assert.deepEqual(await page.shows('fullname', 'email'), {
      fullname: 'Please give the fullname.',
      email: 'Please give the email.',
    });
    await page.fill('fullname', 'Ann');
    await page.fill('email', 'john@example.com');
    assert.deepEqual(await page.shows('email'), TAKEN);
    assert.doesNotMatch(app.log(), /POST \/people/);
    await page.fill('email', 'ann@example.com');
    await page.shows();
    await save(page);
    assert.deepEqual(await page.texts('body'), ['Saved.']);
  });

  it('leaves unique to the post without live', async (test) => {
    const { page } = await follow(test, form.replace(' live', ''), action);
    await page.fill('fullname', 'Ann');
    await page.fill('email', 'john@example.com');
    await save(page);
    assert.deepEqual(await page.shows('email'), TAKEN);
  });

  it('grows rows, of which the command tells as the page shows', async (test) => {
    const withRows = form.replace(/<p>.*<\/p>/s, () => rows);
    const withRules = action.replace(/\$request->validate.*?;/s, () => rowRules);
    const { app, page } = await follow(test, withRows, withRules);
    await page.fill('people[0][name]', 'Joan');
    await page.fill('people[0][number]', '112');
    assert.deepEqual(await page.shows('people.0.number'), {
      'people.0.number': 'The number is on record with a different full name.',
    });
    await page.fill('people[0][name]', 'Jane');
    await page.shows();
    await save(page);
    assert.deepEqual(await page.texts('body'), ['Saved.']);
    const { output } = artisan(app, 'validated-form:inspect', 'people');
    assert.ok(output.replace(/^ {2}/gm, '').includes(listing), output);
  });
});
