<?php

declare(strict_types=1);

namespace ValidatedFormKit\Export;

use ValidatedFormKit\FieldSet;

/**
 * Decides which of a form request's rules go to the page: only those that are sure to hold when the form is posted.
 * A field that has any other is marked `server`.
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

    /** @var array<string, list<Spelling>> */
    private readonly array $spellings;

    /** The fields that the page knows no rule of. Nor of their parts, since the server may exclude those. */
    private FieldSet $withheld;

    /**
     * @param array<string|int, mixed> $written What `rules()` gave.
     * @param list<string> $hooked The fields that the request's hooks may find fault with.
     * @param FieldSet $vouchedFor The fields whose rules the author says are sure.
     */
    public function __construct(
        array $written,
        array $hooked,
        private readonly Doubts $doubts,
        private readonly InstalledLaravel $laravel,
        private readonly FieldSet $secret,
        private readonly FieldSet $vouchedFor,
    ) {
        $this->spellings = array_map(RuleSpeller::spell(...), $written);
        $this->withheld = $secret;
        $paths = array_map(strval(...), array_keys($written));
        // Withholding one field can take an exclusion from another that reads it, and so on.
        do {
            $further = array_filter(
                $paths,
                fn (string $path) => ! $this->withheld->covers($path) && $this->mustWithhold($path),
            );
            $this->withheld = $this->withheld->with(FieldSet::of($further));
        } while ($further);

        $rules = [];
        foreach (array_unique([...$paths, ...$doubts->rules->paths(), ...$hooked]) as $path) {
            $own =
                isset($written[$path]) && ! $this->withheld->covers($path)
                    ? $this->export($path)
                    : [RuleNames::SERVER];
            $isSure = ! in_array(RuleNames::SERVER, $own, true) && ! in_array($path, $hooked, true);
            $own = [...array_diff($own, [RuleNames::SERVER]), ...$isSure ? [] : [RuleNames::SERVER]];
            // The page knows a `*` only as a whole key.
            if ($own && ! preg_match('/[^.]\*|\*[^.]|\[/', $path)) {
                $rules[$path] = array_values(array_unique($own));
            }
        }
        $this->rules = $rules;
    }

    public function needsServer(): bool
    {
        return in_array(RuleNames::SERVER, array_merge([], ...array_values($this->rules)), true);
    }

    private function mustWithhold(string $path): bool
    {
        if (
            ! $this->vouchedFor->covers($path) &&
            ($this->doubts->rules->covers($path) || $this->doubts->values->covers($path))
        ) {
            return true;
        }
        foreach ($this->spellings[$path] as $spelling) {
            if ($spelling->mayRelax && in_array(RuleNames::SERVER, $this->forPage($path, $spelling), true)) {
                return true;
            }
        }

        return preg_match('/[^.]\*|\*[^.]/', $path) === 1;
    }

    /** @return list<string> */
    private function export(string $path): array
    {
        $rules = [];
        foreach ($this->spellings[$path] as $spelling) {
            foreach ($this->forPage($path, $spelling) as $rule) {
                $isLoose = $spelling->origin !== 'enum' && $this->laravel->comparesLoosely($rule);
                array_push($rules, ...$isLoose ? $this->looseOptions($path, $rule) : [$rule]);
                if ($spelling->origin === 'enum') {
                    $this->borrowedMessages["$path.in"] = 'enum';
                }
            }
        }

        return $rules;
    }

    /** @return list<string> */
    private function forPage(string $path, Spelling $spelling): array
    {
        if ($spelling->text === null || ! $this->isSure($path, $spelling)) {
            return [RuleNames::SERVER];
        }

        // In Laravel 8 the text `password` is the current password. Only the object means what the page's rule does.
        $isPasswordObject = $spelling->origin === 'password' && str_starts_with($spelling->text, 'password:min=');

        return match (true) {
            $spelling->text === '' => [],
            $isPasswordObject => [$spelling->text],
            default => $this->laravel->translate($spelling->text),
        };
    }

    private function isSure(string $path, Spelling $spelling): bool
    {
        $name = RuleNames::of((string) $spelling->text);
        $others = RuleNames::fieldsReadBy((string) $spelling->text, $path);
        // Its parameters could be what the other field's rules keep secret.
        if (array_filter($others, $this->secret->touches(...))) {
            return false;
        }
        if ($this->vouchedFor->covers($path)) {
            return true;
        }
        $readsDoubted = fn (string $other) => $this->doubts->values->touches($other) ||
            $this->withheld->covers($other) ||
            $this->doubts->rules->covers($other);
        // A list stays a list when one of its parts is changed, but it may gain or lose items.
        $countsChanged = $this->doubts->values->touches($path) && ! in_array($name, ['nullable', 'sometimes'], true);

        return ! $countsChanged &&
            ! array_filter($others, $readsDoubted) &&
            ! $this->doubts->rules->hasRule($path, $spelling->origin) &&
            ! $this->doubts->input->trimmingDecides($path, $name);
    }

    /**
     * A pattern that takes the options, and leaves to the server any number that is not written plainly.
     *
     * @return list<string>
     */
    private function looseOptions(string $path, string $rule): array
    {
        $options = RuleNames::parametersOf($rule);
        $names = array_map(fn (Spelling $other) => RuleNames::of((string) $other->text), $this->spellings[$path]);
        $isPlain = fn (string $option) => ! is_numeric($option) || (string) (int) $option === $option;
        if (array_intersect($names, ['regex', 'array']) || array_filter($options, $isPlain) !== $options) {
            return [RuleNames::SERVER];
        }
        $this->borrowedMessages["$path.regex"] = 'in';
        $this->borrowedOptions["$path.regex"] = $options;
        $listed = implode('|', array_map(fn (string $option) => preg_quote($option, '/'), $options));

        return ["regex:/^(?:$listed|(?!(?:0|-?[1-9]\\d*)$)[-+.\\deE]+)$/"];
    }
}
