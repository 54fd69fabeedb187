<?php

declare(strict_types=1);

namespace ValidatedFormKit\Pages;

use Illuminate\Foundation\Application;
use Illuminate\Support\ViewErrorBag;
use Symfony\Component\HttpFoundation\Exception\RequestExceptionInterface;
use ValidatedFormKit\Routing\Destination;
use ValidatedFormKit\View\DrawnForm;
use ValidatedFormKit\View\LastPost;
use ValidatedFormKit\View\Tags;

/**
 * The definitions for one page's forms. Those whose rules are alike share one reading and one definition.
 *
 * @internal
 */
final class PageForms
{
    /** After so many readings of a route have given nothing new, its other forms are left to the server. */
    private const MAX_REPEATS = 20;

    /** @var array<string, array<string, array<string, mixed>>> By kind of form and pattern of paths, what was read. */
    private array $readings = [];

    /** @var array<string, true> Each route, with the rules that a reading of it has given. */
    private array $outcomes = [];

    /** @var array<string, array<string, int>> By method and a route's pattern, the readings that gave nothing new. */
    private array $repeats = [];

    public function __construct(private readonly Application $app)
    {
    }

    /**
     * What `validate-forms.js` reads: the sets of attributes, and for each form the number of its set, with the
     * attributes that are its alone. It is empty if no form has rules.
     *
     * @return array{}|array{definitions: list<array<string, mixed>>, forms: array<string, array{int, array<mixed>}>}
     */
    public function describe(string $html): array
    {
        [$definitions, $forms] = [[], []];
        $found = self::formsIn($html);
        $errors = $this->errorsOf($found);
        foreach ($found as $form) {
            $attributes = $this->recall($form) ?? $this->read($form);
            if ($attributes === []) {
                continue;
            }
            $own = array_filter(['rules-for' => $attributes['rules-for'], 'errors' => $errors[$form->key] ?? []]);
            unset($attributes['rules-for']);
            if (! in_array($attributes, $definitions, true)) {
                $definitions[] = $attributes;
            }
            $forms[$form->key] = [array_search($attributes, $definitions, true), $own];
        }

        return $forms ? ['definitions' => $definitions, 'forms' => $forms] : [];
    }

    /** @return array<string, PlainForm> By key. The script cannot tell two of one key apart, so their fields are joined. */
    private static function formsIn(string $html): array
    {
        $forms = [];
        foreach (array_filter(array_map(PlainForm::read(...), Tags::plainFormsIn($html))) as $form) {
            $forms[$form->key] ??= $form;
            $forms[$form->key]->named = $forms[$form->key]->named->with($form->named);
            $forms[$form->key]->count++;
        }

        return $forms;
    }

    /** @return array<string, mixed>|null */
    private function recall(PlainForm $form): ?array
    {
        $path = $form->path();
        foreach ($this->readings[$form->kind()] ?? [] as $pattern => $attributes) {
            if (preg_match($pattern, $path)) {
                return $attributes;
            }
        }
        foreach ($this->repeats[$form->method] ?? [] as $pattern => $count) {
            if ($count >= self::MAX_REPEATS && preg_match($pattern, $path)) {
                return [];
            }
        }

        return null;
    }

    /** @return array<string, mixed> None if it has no rule that the page can judge or ask about. */
    private function read(PlainForm $form): array
    {
        $destination = $this->destinationOf($form);
        if ($destination === null) {
            return [];
        }
        $exposure = Settings::exposure($destination, $form->named);
        $drawn = new DrawnForm($this->app, $form->slot, $form->target, null, $exposure);
        $definition = $drawn->definition();
        $hasRules = array_diff(array_merge([], ...array_values($definition['rules'] ?? [])), ['server', 'nullable']);
        $attributes = $hasRules ? array_filter([...$definition, ...$drawn->surroundings()]) : [];
        $route = self::patternOf(self::pathsOf($destination) ?? preg_replace('~/\d+(?=/|$)~', '/*', $form->path()));
        // A route with no rules is taken to have none for any record. At worst, a form is then left to the server.
        $pattern = $definition ? self::patternOf(strstr($definition['rules-for'], '/')) : $route;
        $this->countRepeat($form->method, $route, $attributes['rules'] ?? []);

        return $this->readings[$form->kind()][$pattern] = $attributes;
    }

    /** @param array<string, mixed> $rules What a reading has given. */
    private function countRepeat(string $method, string $route, array $rules): void
    {
        $outcome = serialize([$method, $route, $rules]);
        $this->repeats[$method][$route] ??= 0;
        $this->repeats[$method][$route] += (int) isset($this->outcomes[$outcome]);
        $this->outcomes[$outcome] = true;
    }

    /** Those of its route, if it has one, with a `*` for each parameter. */
    private static function pathsOf(Destination $destination): ?string
    {
        $uri = $destination->route?->uri();

        return $uri === null
            ? null
            : $destination->request->getBaseUrl() . '/' . preg_replace('/\{.*?\}/', '*', ltrim($uri, '/'));
    }

    private static function patternOf(string $paths): string
    {
        return '~^' . str_replace('\*', '[^/]+', preg_quote($paths, '~')) . '$~';
    }

    /**
     * The errors of the last post, which the page may have printed. Where several forms go to one address, as a reply's
     * form under each comment does, nothing tells whose they are.
     *
     * @param array<string, PlainForm> $forms
     * @return array<string, array<string, list<string>>> By the key of the form that was posted.
     */
    private function errorsOf(array $forms): array
    {
        $errors = view()->shared('errors');
        $bags = $errors instanceof ViewErrorBag ? $errors->getBags() : [];
        $posted = count($bags) === 1 ? array_filter($forms, $this->wasPosted(...)) : [];
        $form = reset($posted);
        if (count($posted) !== 1 || $form->count > 1) {
            return [];
        }
        $isNamed = fn (string|int $path) => $form->named->touches("$path");

        return [$form->key => array_filter(reset($bags)->getMessages(), $isNamed, ARRAY_FILTER_USE_KEY)];
    }

    private function wasPosted(PlainForm $form): bool
    {
        $page = $this->app['request'];
        $path = trim(substr($form->path(), strlen($page->getBaseUrl())), '/');

        return (bool) LastPost::wentTo($page, $form->method, $path === '' ? '/' : $path);
    }

    /** Null if Laravel takes no request to its action: a malformed one, or one to a host that is not trusted. */
    private function destinationOf(PlainForm $form): ?Destination
    {
        try {
            return parse_url($form->url) ? new Destination($this->app, $form->target->action, $form->method) : null;
        } catch (RequestExceptionInterface) {
            return null;
        }
    }
}
