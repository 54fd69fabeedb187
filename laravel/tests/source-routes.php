<?php

use Example\User;
use Illuminate\Foundation\Http\Middleware\ConvertEmptyStringsToNull;
use Illuminate\Foundation\Http\Middleware\TrimStrings;
use Illuminate\Http\Request;
use Illuminate\Support\Facades\Route;
use ValidatedFormKit\Export\Fate;
use ValidatedFormKit\Export\Exposure;
use ValidatedFormKit\Export\RouteRules;
use ValidatedFormKit\Routing\Destination;

require_once base_path('tests/ordinary-requests.php');

// What an application would do in a provider is done only for the case that is being drawn or posted.
$case = request()->is('case/*') ? request()->segment(2) : request()->query('case');
$skipBoth = function (Closure $callback) {
    TrimStrings::skipWhen($callback);
    ConvertEmptyStringsToNull::skipWhen($callback);
};
$useMacro = function (Closure $macro) {
    Request::macro('isSetup', $macro);
    Route::pushMiddlewareToGroup('web', Cases\CallsMacro::class);
};
match ($case) {
    'Unconverted' => ConvertEmptyStringsToNull::skipWhen(fn ($request) => $request->is('case/*')),
    'UnconvertedByInput' => ConvertEmptyStringsToNull::skipWhen(fn ($request) => $request->has('raw')),
    'UnconvertedByHeader' => ConvertEmptyStringsToNull::skipWhen(fn () => request()->hasHeader('Origin')),
    'Untrimmed' => TrimStrings::skipWhen(fn ($request) => $request->isMethod('post')),
    'UntrimmedByInput' => TrimStrings::skipWhen(fn () => isset($_POST['raw'])),
    'BesideLivewire' => $skipBoth((new Cases\LikeLivewire())->skipping()),
    'SkippedElsewhere' => $skipBoth(fn ($request) => $request->is('webhooks/*')),
    'MacroReads' => $useMacro(fn () => $this->is('setup') && $this->has('step')),
    'MacroWrites' => $useMacro(fn () => $this->merge(['price' => 1])->is('setup')),
    default => null,
};
if (request()->is('case/Balance*')) {
    Route::pushMiddlewareToGroup('web', Cases\RaisesBalance::class);
}

Route::put('/source/users/{user}', fn (User $user) => []);
Route::get('/source/doubts/{name}', function (string $name) {
    auth()->setUser(User::find(2));
    $destination = new Destination(app(), '/source/users/1', 'PUT');
    $rules = RouteRules::read(app(), $destination, "Cases\\$name", Exposure::plain());
    $doubted = $rules->validation->changed->with($rules->validation->varying);
    $lost = array_filter(array_map(
        fn (array $fates) => array_values(array_filter($fates, fn (Fate $fate) => $fate->isLost)),
        $rules->fates->byField,
    ));
    $paths = $doubted->isAll ? ['*'] : array_unique([...$doubted->paths(), ...array_keys($lost)]);

    return array_map(fn (string $path) => [
        'path' => $path,
        'isWhole' => $rules->fates->isWithheld($path),
        'rules' => array_column($lost[$path] ?? [], 'name'),
        'reason' => $doubted->reasonFor($path) ?? $lost[$path][0]->waits,
    ], array_values($paths));
});

Route::get('/source/timed', function () {
    // Without the guards that other tests add, one of which runs a query of its own.
    config(['auth.guards' => ['web' => config('auth.guards.web')]]);
    $draw = function () {
        $start = hrtime(true);
        $html = view('case')->render();
        abort_unless(str_contains($html, ' rules='), 500);

        return (hrtime(true) - $start) / 1e6;
    };

    return ['first' => $draw(), 'second' => $draw(), 'opcache' => (bool) opcache_get_status(false)];
});
