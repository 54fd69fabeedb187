<?php

declare(strict_types=1);

namespace ValidatedFormKit\Export;

use Closure;
use Illuminate\Contracts\Foundation\Application;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Routing\Route;
use Throwable;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reader\Values\Unknown;
use ValidatedFormKit\Reader\Values\Varying;
use ValidatedFormKit\Routing\Destination;

/**
 * The element's `rules-for`: the form's method and path, with a `*` for each parameter that the page's rules do not
 * depend on. That is found out by reading the rules again with another value for it. In doubt the parameter stays as
 * it is, and the form of another record is then left to the server.
 *
 * @internal
 */
final class RulesFor
{
    /** A key that fits any column, and that the form's own record is unlikely to have. */
    private const OTHER_KEY = 32749;

    /** @param Closure(Destination): ?RouteRules $read */
    public function __construct(
        private readonly Application $app,
        private readonly Destination $destination,
        private readonly RouteRules $rules,
        private readonly Closure $read,
        private readonly bool $hasFormRequest,
    ) {
    }

    public function text(): string
    {
        $request = $this->destination->request;
        $segments = self::segmentsOf($request->getPathInfo());
        $pattern = self::segmentsOf($this->destination->route->uri());
        // A parameter that is left out, or that has a slash in it, moves the others.
        foreach (count($pattern) === count($segments) ? $pattern : [] as $at => $part) {
            $wider = array_replace($segments, [$at => '*']);
            $name = preg_match('/^\{(\w+)\??\}$/', $part, $found) ? $found[1] : null;
            if ($name && ! $this->meetsAnotherRoute($wider) && ! $this->dependsOn($name, $at)) {
                $segments = $wider;
            }
        }

        return "{$this->destination->method} {$request->getBaseUrl()}/" . implode('/', $segments);
    }

    /** @return list<string> */
    private static function segmentsOf(string $path): array
    {
        return preg_split('~/~', $path, flags: PREG_SPLIT_NO_EMPTY);
    }

    /** @param list<string> $segments As `PUT /people/*` would meet `PUT /people/bulk`. */
    private function meetsAnotherRoute(array $segments): bool
    {
        $fits = fn (string $part, string $own) => $own === '*' || $own === $part || str_contains($part, '{');

        return collect($this->app['router']->getRoutes()->get($this->destination->method))
            ->reject(fn (Route $route) => $route->isFallback || $route->uri() === $this->destination->route->uri())
            ->map(fn (Route $route) => self::segmentsOf($route->uri()))
            ->filter(fn (array $parts) => count($parts) === count($segments))
            ->contains(fn (array $parts) => ! in_array(false, array_map($fits, $parts, $segments), true));
    }

    private function dependsOn(string $name, int $at): bool
    {
        $value = $this->destination->route->parameter($name);
        if (! $value instanceof Model && ! is_string($value)) {
            return true;
        }
        $other = $this->destination->withParameter($name, $this->otherThan($value), $at, (string) self::OTHER_KEY);
        try {
            $rules = ($this->read)($other);
        } catch (Throwable) {
            return true;
        }
        $live = $this->rules->fates->exposure->live;
        if (! $rules || self::spell($rules, $live) !== self::spell($this->rules, $live)) {
            return true;
        }
        // A text that was asked for, and that shows in no rule, may choose between rules. One other text cannot tell.
        $showsNowhere = self::spell($rules, FieldSet::all()) === self::spell($this->rules, FieldSet::all());

        return is_string($value) && $other->wasRouteRead && $showsNowhere;
    }

    /** An action is only read, so it can be given a value that stands for any. */
    private function otherThan(Model|string $value): Model|Unknown|string
    {
        if (is_string($value)) {
            return $this->hasFormRequest ? (string) self::OTHER_KEY : new Varying($this->rules->validation->origin);
        }
        $key = self::OTHER_KEY + (int) ("{$value->getKey()}" === (string) self::OTHER_KEY);

        return $value->newInstance(exists: true)->setRawAttributes([$value->getKeyName() => $key], sync: true);
    }

    /** @return array<string, list<string>> By field, what the page judges or asks. */
    private static function spell(RouteRules $rules, FieldSet $live): array
    {
        $spelled = [];
        foreach ($rules->fates->byField as $path => $fates) {
            foreach ($rules->fates->isWithheld("$path") ? [] : $fates as $fate) {
                $asked = $fate->lookup && $live->covers("$path") ? [serialize($fate->lookup)] : [];
                $spelled[$path] = [...$spelled[$path] ?? [], ...$fate->inPage, ...$asked];
            }
        }

        return array_filter($spelled);
    }
}
