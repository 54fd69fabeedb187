<?php

use Example\User;
use Illuminate\Http\Request;
use Illuminate\Support\Facades\Route;
use Illuminate\Support\Facades\Validator;
use ValidatedFormKit\Export\Spelling;
use ValidatedFormKit\Reader\Entries\ActionRules;
use ValidatedFormKit\Reader\Reading;
use ValidatedFormKit\Routing\Destination;
use ValidatedFormKit\Unreadable;

require_once base_path('tests/action-controllers.php');
require_once base_path('tests/doubtful-actions.php');

config(['limits.title' => 5]);
Illuminate\Validation\Rules\Password::defaults(fn () => Illuminate\Validation\Rules\Password::min(4)->numbers());
Route::aliasMiddleware('titles', Actions\GivesTitle::class);
Route::aliasMiddleware('looks', Actions\OnlyLooks::class);

foreach ([Actions\Sure::class, Actions\Doubtful::class] as $controller) {
    foreach (array_diff(get_class_methods($controller), get_class_methods(Actions\Controller::class)) as $name) {
        Route::post("/action/$name", [$controller, $name]);
    }
}
$invokable = 'Invokable Overriding Constructing Naming NamingClosure NamingHarmless Calling Tracing Reconfigured';
foreach (explode(' ', $invokable) as $name) {
    Route::post("/action/$name", "Actions\\$name");
}
Route::post('/action/closure', function (Request $request) {
    $request->validate(['title' => 'required|max:5']);
});
Route::post('/action/arrow', fn () => request()->validate(['title' => 'required|max:5']));
Route::post('/action/edit/{user}', [Actions\Editing::class, 'bound']);
Route::post('/action/edit-by-id/{user}', [Actions\Editing::class, 'byId']);
Route::post('/action/none', fn () => Validator::class);

// What the reader gives for an action, as text.
Route::get('/action-reading', function (Request $request) {
    auth()->setUser(User::find(2));
    $destination = new Destination(app(), '/action/' . $request->query('case'), 'POST');
    if ($request->has('cached')) {
        $destination->route->prepareForSerialization();
    }
    try {
        $validation = ActionRules::read(new Reading(app(), $destination));
    } catch (Unreadable $error) {
        return ['unreadable' => (string) $error->reason, 'bag' => $error->bag];
    }
    $text = fn ($rule) => match (true) {
        $rule instanceof Spelling => $rule->text ??
            ($rule->mayRelax ? 'unknown' : 'server') . ": {$rule->reason?->text}",
        is_string($rule), $rule instanceof Stringable => (string) $rule,
        default => class_basename($rule),
    };

    return $validation === null ? ['validates' => false] : [
        'rules' => array_map(fn ($rules) => array_map($text, $rules), $validation->rules),
        'messages' => $validation->messages,
        'labels' => $validation->labels,
        'bag' => $validation->bag,
        'changed' => (string) $validation->changed->reasonFor('title'),
    ];
});
Route::get('/action-traces', function () {
    return is_file(storage_path('traces')) ? file(storage_path('traces'), FILE_IGNORE_NEW_LINES) : [];
});
