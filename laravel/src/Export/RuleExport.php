<?php

declare(strict_types=1);

namespace ValidatedFormKit\Export;

use ValidatedFormKit\Live\CheckNames;
use ValidatedFormKit\Validation;

/**
 * Writes the page's rules. A field that has any which waits for the post is marked `server`.
 *
 * @internal
 */
final class RuleExport
{
    /** @var array<string, list<string>> */
    public readonly array $rules;

    /** @var array<string, string> For a rule that stands for another, the key of that one's message: by `path.rule`. */
    public array $borrowedMessages = [];

    /** @var array<string, list<string>> For a pattern that stands for `in`, the options: by `path.rule`. */
    public array $borrowedOptions = [];

    /** @var list<array{path: string, rule: string, check: string, fields: list<string>}> What the page asks about. */
    public array $lookups = [];

    public function __construct(
        Validation $validation,
        private readonly RuleFates $fates,
        private readonly InstalledLaravel $laravel,
        private readonly ?CheckNames $names,
    ) {
        $rules = [];
        $paths = [...array_keys($fates->byField), ...$validation->varying->paths(), ...$validation->hooked];
        foreach (array_filter(array_unique(array_map(strval(...), $paths)), $fates->exposure->names(...)) as $path) {
            $own = isset($fates->byField[$path]) && ! $fates->isWithheld($path)
                ? $this->export($path)
                : [RuleNames::SERVER];
            $isSure = ! in_array(RuleNames::SERVER, $own, true) &&
                ! in_array($path, $validation->hooked, true) &&
                ! $fates->mayGainRules($path);
            $own = [...array_diff($own, [RuleNames::SERVER]), ...$isSure ? [] : [RuleNames::SERVER]];
            // The page knows a `*` only as a whole key.
            if ($own && ! preg_match('/[^.]\*|\*[^.]|\[/', $path)) {
                $rules[$path] = array_values(array_unique($own));
            }
        }
        $this->rules = $rules;
    }

    /** @return list<string|int> The paths that are marked `server`. */
    public function leftToServer(): array
    {
        return array_keys(array_filter($this->rules, fn (array $own) => in_array(RuleNames::SERVER, $own, true)));
    }

    /** @return list<string> */
    private function export(string $path): array
    {
        $rules = [];
        $lookups = [];
        foreach ($this->fates->byField[$path] as $fate) {
            foreach ($fate->inPage as $rule) {
                $isLoose = $fate->name !== 'enum' && $this->laravel->comparesLoosely($rule);
                $rules[] = $isLoose ? $this->looseOptions($path, $rule) : $rule;
                if ($fate->name === 'enum') {
                    $this->borrowedMessages["$path.in"] = 'enum';
                }
            }
            if ($fate->lookup && $this->names && $this->fates->exposure->live->covers($path)) {
                $lookups[] = $this->exportLookup($path, $fate);
            } elseif ($fate->lookup || $fate->waits) {
                $rules[] = RuleNames::SERVER;
            }
        }

        // A value that fails a plain rule is not worth a request.
        return [...$rules, ...$lookups];
    }

    private function exportLookup(string $path, Fate $fate): string
    {
        $check = $this->names->nameOf($fate->lookup);
        $fields = $fate->lookup->fields;
        $this->lookups[] = ['path' => $path, 'rule' => $fate->lookup->name, 'check' => $check, 'fields' => $fields];

        return 'remote:' . implode(',', [$check, ...$fields]);
    }

    /** A pattern that takes the options, and leaves to the server any number that is not written plainly. */
    private function looseOptions(string $path, string $rule): string
    {
        $options = RuleNames::parametersOf($rule);
        $names = array_column($this->fates->byField[$path], 'name');
        $isPlain = fn (string $option) => ! is_numeric($option) || (string) (int) $option === $option;
        $clashes = array_intersect($names, ['regex', 'array', 'array_rule']);
        if ($clashes || array_filter($options, $isPlain) !== $options) {
            return RuleNames::SERVER;
        }
        $this->borrowedMessages["$path.regex"] = 'in';
        $this->borrowedOptions["$path.regex"] = $options;
        $listed = implode('|', array_map(fn (string $option) => preg_quote($option, '/'), $options));

        return "regex:/^(?:$listed|(?!(?:0|-?[1-9]\\d*)$)[-+.\\deE]+)$/";
    }
}
