<?php

declare(strict_types=1);

namespace ValidatedFormKit\Live;

use Illuminate\Http\Request;

/**
 * Counts checks and not requests, since one request can hold thousands of guesses.
 *
 * @internal
 */
final class CheckLimit
{
    private const WINDOW_SECONDS = 60;

    /** Takes so many checks from the caller's allowance. If it lacks them, takes none, and gives the seconds to wait. */
    public static function take(Request $request, int $checks): ?int
    {
        // A guest can have any number of sessions.
        $caller = $request->user() ? $request->user()::class . $request->user()->getAuthIdentifier() : $request->ip();
        $key = 'validated-form-checks:' . hash('sha256', (string) $caller);
        $cache = app('cache')->store(config('cache.limiter'));
        $now = now()->getTimestamp();
        $cache->add("$key:until", $now + self::WINDOW_SECONDS, self::WINDOW_SECONDS);
        $until = (int) ($cache->get("$key:until") ?? $now + self::WINDOW_SECONDS);
        // Each window has its own counter, which outlives it. One that expired just before it grew would last for ever.
        $key .= ":$until";
        $cache->add($key, 0, 2 * self::WINDOW_SECONDS);
        if ($cache->increment($key, $checks) <= (config('validated-form.live.checks_per_minute') ?? 5000)) {
            return null;
        }
        $cache->decrement($key, $checks);

        return max(1, $until - $now);
    }
}
