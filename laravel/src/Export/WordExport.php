<?php

declare(strict_types=1);

namespace ValidatedFormKit\Export;

use Illuminate\Contracts\Translation\Translator;
use Illuminate\Support\Arr;
use Illuminate\Support\Str;
use Stringable;
use ValidatedFormKit\FieldSet;

/**
 * The messages, labels and lines of the language file that the exported rules can use, and no others.
 *
 * @internal
 */
final class WordExport
{
    /** @var array<string, list<string>> By path, the names that the page's messages for that field go by. */
    private readonly array $names;

    /** @var list<string> The fields that a message can name. */
    private readonly array $fields;

    public function __construct(private readonly RuleExport $export, private readonly Translator $translator)
    {
        $names = [];
        $fields = [];
        foreach ($export->rules as $path => $rules) {
            $fields[] = (string) $path;
            foreach (array_diff($rules, [RuleNames::SERVER]) as $rule) {
                $name = RuleNames::of($rule);
                $names[$path] = [
                    ...$names[$path] ?? [],
                    $name,
                    ...$name === 'password' ? ['string', 'min', 'max'] : [],
                ];
                array_push($fields, ...RuleNames::fieldsReadBy($rule, (string) $path));
            }
        }
        $this->names = $names;
        $this->fields = array_merge($fields, ...array_column($export->lookups, 'fields'));
    }

    /**
     * @param array<string, mixed> $written What the request's `messages()` gave.
     * @return array<string, string>
     */
    public function messages(array $written): array
    {
        $written = self::texts($written);
        $borrowed = [];
        foreach ($this->export->borrowedMessages as $key => $rule) {
            $path = Str::beforeLast($key, '.');
            $message = $written["$path.$rule"] ?? $written[$rule] ?? $written[$path]
                ?? $this->line("custom.$path.$rule") ?? $this->line($rule);
            $borrowed[$key] = is_string($message) ? $this->withOptions($key, $message) : null;
        }

        return array_filter($borrowed, is_string(...)) +
            array_filter($written, $this->isUsed(...), ARRAY_FILTER_USE_KEY);
    }

    /**
     * @param array<string, mixed> $written What the request's `attributes()` gave.
     * @return array<string, string>
     */
    public function labels(array $written): array
    {
        return array_filter(self::texts($written), $this->isNamed(...), ARRAY_FILTER_USE_KEY);
    }

    /**
     * The names that Laravel makes of the paths that have no label. Without them the page would use its own labels, and
     * one error would have two wordings. For a row's path, the page puts its own label into both.
     *
     * @param array<string, mixed> $written What the request's `attributes()` gave.
     * @return array<string, string>
     */
    public function defaultLabels(array $written): array
    {
        $labelled = array_keys(self::texts($written) + Arr::dot((array) $this->line('attributes')));
        $labels = [];
        foreach ($this->line('required') === null ? [] : $this->fields as $path) {
            if (! array_filter($labelled, fn (string|int $key) => Str::is("$key", $path))) {
                $isInRow = preg_match('/\*|\.\d+(?:\.|$)/', $path);
                $labels[$path] = $isInRow ? ':attribute' : str_replace('_', ' ', Str::snake($path));
            }
        }

        return $labels;
    }

    /** @return array<string, mixed> */
    public function catalog(): array
    {
        $names = array_unique(array_merge([], ...array_values($this->names)));
        $lines = array_map($this->line(...), array_combine($names, $names));
        // In Laravel 8 this line is about the current password.
        $lines['password'] = is_array($lines['password'] ?? null) ? $lines['password'] : null;
        $section = fn (string $name) => Arr::dot((array) $this->line($name));

        return array_filter(
            $lines + [
                'attributes' => $this->labels($section('attributes')),
                'custom' => array_filter($section('custom'), $this->isUsed(...), ARRAY_FILTER_USE_KEY),
                'values' => array_filter(
                    $section('values'),
                    fn ($key) => $this->isNamed(Str::beforeLast($key, '.')),
                    ARRAY_FILTER_USE_KEY,
                ),
            ],
        );
    }

    /**
     * @param array<string, mixed> $written
     * @return array<string, string>
     */
    private static function texts(array $written): array
    {
        $isText = fn (mixed $one) => is_string($one) || $one instanceof Stringable;

        return array_map(strval(...), array_filter(Arr::dot($written), $isText));
    }

    /** Fills in `:values`, which the page cannot do for a pattern. */
    private function withOptions(string $key, string $message): string
    {
        $path = Str::beforeLast($key, '.');
        $shown = array_map(
            fn (string $option) => is_string($line = $this->line("values.$path.$option")) ? $line : $option,
            $this->export->borrowedOptions[$key] ?? [],
        );

        return $shown ? str_replace(':values', implode(', ', $shown), $message) : $message;
    }

    /** @return string|array<string, mixed>|null */
    private function line(string $key): string|array|null
    {
        $line = $this->translator->get("validation.$key");

        return $line === "validation.$key" ? null : $line;
    }

    /** Whether a message's key is `rule`, `path.rule` or `path`, with or without an ending such as `.string`. */
    private function isUsed(string|int $key): bool
    {
        foreach ($this->names as $path => $names) {
            $keys = explode('.', (string) $key);
            $depth = substr_count((string) $path, '.') + 1;
            $isForField =
                FieldSet::isWithin((string) $key, (string) $path) &&
                in_array($keys[$depth] ?? $names[0], $names, true);
            if ($isForField || (count($keys) <= 2 && in_array($keys[0], $names, true))) {
                return true;
            }
        }

        return false;
    }

    private function isNamed(string|int $key): bool
    {
        $isSame = fn (string $field) => FieldSet::isWithin($field, (string) $key) &&
            FieldSet::isWithin((string) $key, $field);

        return array_filter($this->fields, $isSame) !== [];
    }
}
