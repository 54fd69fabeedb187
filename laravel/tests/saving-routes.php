<?php

use Example\User;
use Illuminate\Auth\Events\Login;
use Illuminate\Cache\ArrayStore;
use Illuminate\Cookie\Middleware\AddQueuedCookiesToResponse;
use Illuminate\Http\Request;
use Illuminate\Support\Arr;
use Illuminate\Support\Carbon;
use Illuminate\Support\Facades\Artisan;
use Illuminate\Support\Facades\Event;
use Illuminate\Support\Facades\Route;
use Illuminate\Support\Facades\Schema;
use Illuminate\Validation\Rule;
use ValidatedFormKit\Live\CheckLimit;
use ValidatedFormKit\View\PostLimits;

require_once base_path('tests/saving-requests.php');

// Draws the Blade that a test has sent, for whoever the visitor is.
$draw = function () {
    $file = storage_path('views/' . md5(request('blade')) . '.blade.php');
    file_put_contents($file, '<script src="/validated-form.min.js"></script>' . request('blade'));

    return view()->file($file);
};
Route::get('/drawn', $draw);
Route::get('/drawn-as-other', $draw)->middleware(Saving\ResolvesOwnUser::class);
Route::get('/drawn-for-members', fn () => auth()->check() ? $draw() : redirect('/sign-in'));
Route::get('/sign-in', fn () => csrf_field());

$saved = fn () => '<p>Saved.</p>';
Route::post('/drawn', fn (Saving\AddsMember $request) => $saved());
Route::post('/members', fn (Saving\AddsMember $request) => $saved());
Route::put('/members/{user}', fn (Saving\EditsMember $request, User $user) => $saved());
Route::put('/kinds/{kind}/items/{id}', fn (Saving\ByKind $request) => $saved());
Route::put('/tags/bulk', $saved);
Route::put('/tags/{id}', fn (Saving\AddsMember $request) => $saved());
Route::put('/inline-kinds/{kind}/items/{id}', function (Request $request, string $kind, string $id) {
    $request->validate([
        'name' => $kind === 'long' ? 'max:99' : 'max:9',
        'email' => ['email', Rule::unique('users')->ignore($id)],
    ]);
});
Route::post('/nicknames', function (Request $request) {
    $request->validate(['nickname' => 'required|min:3']);

    return '<p>Saved.</p>';
});
Route::post('/ages', function (Request $request) {
    $request->validate(['age' => 'nullable|integer', 'price' => 'nullable|numeric']);

    return '<p>Saved.</p>';
});

Route::get('/remember/{user}', function (User $user) {
    if (! Schema::hasColumn('users', 'remember_token')) {
        Schema::table('users', fn ($table) => $table->string('remember_token')->nullable());
    }
    $user->password = 'none';
    $user->syncOriginal();
    auth()->login($user, remember: true);
})->middleware(AddQueuedCookiesToResponse::class);
Event::listen(function (Login $event) {
    // As later Laravel does at each login.
    session()->regenerateToken();
    file_put_contents(storage_path('logins'), '.', FILE_APPEND);
});

// What PHP has made of a post. The CSRF check would hide a post that it has dropped whole.
Route::post('/taken-in', fn () => [
    'texts' => count(Arr::flatten($_POST)),
    'files' => count(array_filter(Arr::flatten(array_column($_FILES, 'error')), fn ($error) => $error === 0)),
    'bytes' => (int) $_SERVER['CONTENT_LENGTH'],
])->withoutMiddleware(Illuminate\Foundation\Http\Middleware\VerifyCsrfToken::class);

Artisan::command('saving:limits', fn () => $this->line(json_encode(PostLimits::ofPhp())));
Artisan::command('saving:end-minute', function () {
    $store = new class extends ArrayStore {
        public function increment($key, $value = 1)
        {
            // The first request's minute ends just before it is counted.
            static $seconds = 61;
            Carbon::setTestNow(now()->addSeconds($seconds));
            $seconds = 0;

            return parent::increment($key, $value);
        }
    };
    app('cache')->extend('ending', fn () => app('cache')->repository($store));
    config(['cache.stores.ending' => ['driver' => 'ending'], 'cache.limiter' => 'ending']);
    $take = fn (int $checks) => CheckLimit::take(request(), $checks) === null ? 'taken' : 'refused';
    $results = [$take(5000), $take(5001)];
    Carbon::setTestNow(now()->addMinutes(2));
    $this->line(implode(' ', [...$results, $take(5000)]));
});
