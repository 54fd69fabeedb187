<?php

use Example\User;
use Illuminate\Http\Request;
use Illuminate\Support\Facades\DB;
use Illuminate\Support\Facades\Route;
use Illuminate\Validation\Rule;
use ValidatedFormKit\FormProps;
use ValidatedFormKit\ValidateForms;

// Draws the Blade that a test has sent, as the body of a page that has no script of the kit's.
$page = function () {
    $file = storage_path('views/page-' . md5(request('blade')) . '.blade.php');
    file_put_contents($file, '<!doctype html><html lang="en"><body>' . request('blade') . '</body></html>');
    config(['validated-form.middleware.live' => request('live', [])]);

    return response(view()->file($file))->withHeaders(request('headers', []));
};
Route::get('/plain-page', $page);

Route::middleware(ValidateForms::class)->group(function () use ($page) {
    Route::get('/served', $page);
    Route::post('/guests', function (Request $request) {
        $request->validate([
            'name' => 'required|max:5',
            'email' => 'nullable|email|unique:users',
            'invite' => 'nullable|string|in:SESAME',
            'code' => ['nullable', 'string', 'size:' . strlen(config('app.timezone', 'UTC')), 'same:is_admin'],
            'word' => ['nullable', 'string', 'regex:/' . config('app.name', 'SESAME') . '/'],
            'is_admin' => 'boolean',
        ], ['is_admin.boolean' => 'SESAME'], ['is_admin' => 'SESAME']);

        return '<p>Saved.</p>';
    })->name('guests.store');
    Route::put('/guests/{user}', function (Request $request, User $user) {
        $request->validate(['name' => 'required|max:9', 'email' => [Rule::unique('users')->ignore($user)]]);

        return '<p>Saved.</p>';
    });
});

Route::get('/props', fn () => FormProps::for(route('guests.store'), live: true, server: ['invite']));

// A table with a form in each row. The headers say how long it took to draw, and how many queries it needed.
Route::get('/guest-rows', function () {
    DB::enableQueryLog();
    $response = (new ValidateForms())->handle(request(), fn () => response(view('guest-rows')));

    return $response->withHeaders([
        'X-Queries' => count(DB::getQueryLog()),
        'X-Milliseconds' => 1000 * (microtime(true) - $_SERVER['REQUEST_TIME_FLOAT']),
    ]);
});

// Inertia's protocol: the page's props are JSON for a visit by its client, and otherwise inside the markup.
$inertia = function ($component, $action) {
    $errors = array_map(fn ($messages) => $messages[0], session('errors')?->getMessages() ?? []);
    $form = FormProps::for($action, live: $component === 'Guests');
    $props = ['form' => $form, 'errors' => (object) $errors, 'saved' => session('saved')];
    $page = ['component' => $component, 'props' => $props, 'url' => $action, 'version' => ''];

    return request()->hasHeader('X-Inertia')
        ? response()->json($page)->header('X-Inertia', 'true')
        : '<!doctype html><script data-page="app" type="application/json">' . json_encode($page) . '</script>' .
            '<div id="app"></div><script type="module" src="/inertia-page.js"></script>';
};
Route::get('/inertia', fn () => $inertia('Guests', '/inertia'));
Route::post('/inertia', function (Request $request) {
    $isFree = fn ($attribute, $value, $fail) => $value === 'Root' && $fail('That name is reserved.');
    $request->validate(['name' => ['required', 'max:5', $isFree], 'email' => 'required|email|unique:users']);

    return back()->with('saved', true);
});
Route::get('/inertia-state', fn () => $inertia('Terms', '/inertia-state'));
Route::post('/inertia-state', function (Request $request) {
    $request->validate(['name' => 'required|unique:users,fullname', 'news' => 'required|boolean']);

    return redirect('/inertia')->with('saved', true);
});
