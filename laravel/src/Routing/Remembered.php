<?php

declare(strict_types=1);

namespace ValidatedFormKit\Routing;

use Closure;
use Illuminate\Auth\SessionGuard;
use Illuminate\Contracts\Foundation\Application;
use Illuminate\Http\Request;
use Symfony\Component\HttpFoundation\Response;
use ValidatedFormKit\Internals;

/**
 * A visitor with a "remember me" cookie is signed in by the first code that asks who they are. That gives the session
 * a new id, and may give it a new CSRF token, so neither drawing nor a lookup may be that code.
 *
 * @internal
 */
final class Remembered
{
    private const PREFIX = 'remember_';

    /** As the first middleware of the lookup route, whose session is never stored: the cookies are out of sight. */
    public function handle(Request $request, Closure $next): Response
    {
        array_map($request->cookies->remove(...), preg_grep('/^' . self::PREFIX . '/', $request->cookies->keys()));

        return $next($request);
    }

    /** Such cookies as the browser has sent them, which is the same before and after they are acted on. */
    public static function cookiesOf(Request $request): string
    {
        preg_match_all('/(?<=^|; )' . self::PREFIX . '[^;]+/', (string) $request->headers->get('cookie'), $found);

        return implode('; ', $found[0]);
    }

    /** Does some work for which the visitor is the user that their post will come from, and leaves them as they were. */
    public static function lend(Application $app, Closure $work): mixed
    {
        $lent = self::guardsAboutToRecall($app);
        try {
            foreach ($lent as $guard) {
                $cookie = Internals::call($guard, 'recaller');
                Internals::set($guard, 'user', Internals::call($guard, 'userFromRecaller', $cookie));
            }

            return $work();
        } finally {
            foreach ($lent as $guard) {
                foreach (['user' => null, 'recallAttempted' => false, 'viaRemember' => false] as $name => $value) {
                    Internals::set($guard, $name, $value);
                }
            }
        }
    }

    /** @return list<SessionGuard> */
    public static function guardsAboutToRecall(Application $app): array
    {
        $names = self::cookiesOf($app['request']) === '' ? [] : array_keys(config('auth.guards', []));
        $guards = array_map(fn (string $name) => rescue(fn () => $app['auth']->guard($name), report: false), $names);

        return array_values(array_filter($guards, self::isAboutToRecall(...)));
    }

    private static function isAboutToRecall(mixed $guard): bool
    {
        return $guard instanceof SessionGuard &&
            ! $guard->hasUser() &&
            ! Internals::get($guard, 'loggedOut') &&
            ! Internals::get($guard, 'recallAttempted') &&
            ! $guard->getSession()->has($guard->getName()) &&
            Internals::call($guard, 'recaller') !== null;
    }
}
