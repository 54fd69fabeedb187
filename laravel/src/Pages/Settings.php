<?php

declare(strict_types=1);

namespace ValidatedFormKit\Pages;

use Illuminate\Http\Request;
use Illuminate\Routing\Route;
use Illuminate\Support\Str;
use ValidatedFormKit\Export\Exposure;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Routing\Destination;
use ValidatedFormKit\View\FieldList;

/**
 * What the configuration says of the pages and routes that the middleware meets.
 *
 * @internal
 */
final class Settings
{
    public static function leaves(Request $page): bool
    {
        return self::matching(self::listed('except'), $page->path(), $page->route()) !== [];
    }

    public static function exposure(Destination $destination, FieldSet $named): Exposure
    {
        $matching = fn (array $routes) => self::matching($routes, $destination->request->path(), $destination->route);
        $server = self::listed('server');
        $secret = array_intersect_key($server, array_flip($matching(array_keys($server))));
        $live = $matching(self::listed('live')) ? FieldSet::all() : FieldSet::none();

        return new Exposure(FieldList::read('server', array_values($secret)), FieldSet::none(), $live, $named);
    }

    /** @return list<string|int> The settings that name a path, and so may tell two forms of one route apart. */
    public static function ofPath(string $path): array
    {
        return self::matching([...self::listed('live'), ...array_keys(self::listed('server'))], $path, null);
    }

    /** @return array<mixed> */
    private static function listed(string $key): array
    {
        return (array) config("validated-form.middleware.$key");
    }

    /**
     * @param array<string|int> $patterns
     * @return list<string|int>
     */
    private static function matching(array $patterns, string $path, ?Route $route): array
    {
        $names = array_filter([trim(rawurldecode($path), '/') ?: '/', $route?->uri(), $route?->getName()]);
        $fits = fn (string|int $pattern) => collect($names)
            ->contains(fn (string $name) => Str::is(trim("$pattern", '/') ?: '/', $name));

        return array_values(array_filter($patterns, $fits));
    }
}
