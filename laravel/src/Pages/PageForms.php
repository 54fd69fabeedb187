<?php

declare(strict_types=1);

namespace ValidatedFormKit\Pages;

use Illuminate\Foundation\Application;
use Illuminate\Support\ViewErrorBag;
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
    /** @var array<string, array<string, array<string, mixed>>> By kind of form and pattern of paths, what was read. */
    private array $readings = [];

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
        foreach (self::formsIn($html) as $form) {
            $attributes = $this->recall($form) ?? $this->read($form);
            if ($attributes === []) {
                continue;
            }
            $own = array_filter(['rules-for' => $attributes['rules-for'], 'errors' => $this->errorsOf($form)]);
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
        }

        return $forms;
    }

    /** @return array<string, mixed>|null */
    private function recall(PlainForm $form): ?array
    {
        $path = $form->path();
        foreach ($path ? $this->readings[$form->kind()] ?? [] : [] as $pattern => $attributes) {
            if (preg_match($pattern, $path)) {
                return $attributes;
            }
        }

        return null;
    }

    /** @return array<string, mixed> None if it has no rule that the page can judge or ask about. */
    private function read(PlainForm $form): array
    {
        $exposure = Settings::exposure($this->destinationOf($form), $form->named);
        $drawn = new DrawnForm($this->app, $form->slot, $form->target, null, $exposure);
        $definition = $drawn->definition();
        $hasRules = array_diff(array_merge([], ...array_values($definition['rules'] ?? [])), ['server', 'nullable']);
        $attributes = $hasRules ? array_filter([...$definition, ...$drawn->surroundings()]) : [];
        // A route with no rules is taken to have none for any record. At worst, a form is then left to the server.
        $paths = $definition
            ? strstr($definition['rules-for'], '/')
            : preg_replace('~[^/]*\d[^/]*~', '*', (string) $form->path());
        $pattern = '~^' . str_replace('\*', '[^/]+', preg_quote($paths, '~')) . '$~';

        return $this->readings[$form->kind()][$pattern] = $attributes;
    }

    /** @return array<string, list<string>> Of the last post, if it was this form's. The page may have printed them. */
    private function errorsOf(PlainForm $form): array
    {
        $errors = view()->shared('errors');
        $bags = $errors instanceof ViewErrorBag ? $errors->getBags() : [];
        $wasPosted = count($bags) === 1 &&
            LastPost::wentTo($this->app['request'], $this->destinationOf($form)->request);
        $isNamed = fn (string|int $path) => $form->named->touches("$path");

        return $wasPosted ? array_filter(reset($bags)->getMessages(), $isNamed, ARRAY_FILTER_USE_KEY) : [];
    }

    private function destinationOf(PlainForm $form): Destination
    {
        return new Destination($this->app, $form->target->action, $form->method);
    }
}
