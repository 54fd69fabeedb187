<?php

declare(strict_types=1);

namespace ValidatedFormKit\Export;

use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Live\DatabaseRule;
use ValidatedFormKit\Reason;
use ValidatedFormKit\Routing\InputHandling;
use ValidatedFormKit\Validation;

/**
 * Decides what comes of each rule. Only one that is sure to hold when the form is posted is judged or asked earlier.
 *
 * @internal
 */
final class RuleFates
{
    /** @var array<string, list<Fate>> */
    public readonly array $byField;

    /** @var array<string, list<Spelling>> */
    private readonly array $spellings;

    /** The fields that may have other values by the time that they are validated. */
    private readonly FieldSet $changed;

    /** The fields whose rules must not reach the page, not even through another field's. */
    private readonly FieldSet $secret;

    /** The fields that the page knows no rule of. Nor of their parts, since the server may exclude those. */
    private FieldSet $withheld;

    public function __construct(
        private readonly Validation $validation,
        private readonly InputHandling $input,
        private readonly InstalledLaravel $laravel,
        public readonly Exposure $exposure,
    ) {
        $this->spellings = array_map(RuleSpeller::spell(...), $validation->rules);
        $this->changed = $input->changed->with($validation->changed);
        $paths = array_map(strval(...), array_keys($this->spellings));
        $unnamed = FieldSet::of(array_filter($paths, fn (string $path) => ! $exposure->names($path)));
        $this->secret = $exposure->secret->with($unnamed);
        $this->withheld = $this->secret->because($this->reason('it is listed in :server'));
        // Withholding one field can take an exclusion from another that reads it, and so on.
        do {
            $further = [];
            foreach ($paths as $path) {
                $reason = $this->withheld->covers($path) ? null : $this->reasonToWithhold($path);
                if ($reason) {
                    $further[] = FieldSet::of([$path])->because($reason);
                }
            }
            $this->withheld = FieldSet::union([$this->withheld, ...$further]);
        } while ($further);
        $this->byField = array_combine($paths, array_map($this->fatesOf(...), $paths));
    }

    public function isWithheld(string $path): bool
    {
        return $this->withheld->covers($path);
    }

    /** Whether a post may give the field a rule that it lacks now, as from another branch of `rules()`. */
    public function mayGainRules(string $path): bool
    {
        return in_array($path, $this->validation->varying->paths(), true) &&
            ! $this->exposure->vouchedFor->covers($path);
    }

    /** @return list<Fate> */
    private function fatesOf(string $path): array
    {
        $reason = $this->isWithheld($path) ? $this->reasonIn($this->withheld, $path) : null;

        return array_map(
            fn (Spelling $spelling) => $reason
                ? new Fate($spelling->origin, waits: $reason, isLost: ! $this->secret->covers($path))
                : $this->fateOf($path, $spelling),
            $this->spellings[$path],
        );
    }

    private function reasonToWithhold(string $path): ?Reason
    {
        $isVouchedFor = $this->exposure->vouchedFor->covers($path);
        foreach ($isVouchedFor ? [] : [$this->validation->varying, $this->changed] as $doubted) {
            if ($doubted->covers($path)) {
                return $this->reasonIn($doubted, $path);
            }
        }
        foreach ($this->spellings[$path] as $spelling) {
            $cause = $spelling->mayRelax ? $this->fateOf($path, $spelling)->waits : null;
            if ($cause) {
                return new Reason("one rule may relax the others, and $cause->text", $cause->file, $cause->line);
            }
        }

        return preg_match('/[^.]\*|\*[^.]|\[/', $path) ? $this->reason('the page cannot read its path') : null;
    }

    private function fateOf(string $path, Spelling $spelling): Fate
    {
        $name = $spelling->origin;
        if ($spelling->text === null) {
            $reason = $spelling->reason ?? $this->reason('only the server can run it');

            return new Fate($name, waits: $reason, isLost: $spelling->mayRelax || $spelling->varies);
        }
        $lookup = $this->laravel->answersLive($spelling->text) ? DatabaseRule::parse($spelling->text, $path) : null;
        $others = $lookup?->fields ?? RuleNames::fieldsReadBy($spelling->text, $path);
        $doubt = $this->doubtAbout($path, $spelling, $others, isLookup: (bool) $lookup);
        if ($doubt) {
            return new Fate($name, waits: $doubt, isLost: true);
        }
        if ($lookup) {
            return new Fate($name, lookup: $lookup);
        }
        // In Laravel 8 the text `password` is the current password. Only the object means what the page's rule does.
        $isPasswordObject = $name === 'password' && str_starts_with($spelling->text, 'password:min=');
        $rules = match (true) {
            $spelling->text === '' => [],
            $isPasswordObject => [$spelling->text],
            default => $this->laravel->translate($spelling->text),
        };
        $inPage = array_values(array_diff($rules, [RuleNames::SERVER]));

        return new Fate($name, $inPage, waits: $inPage === $rules ? null : $this->reason('only the server can run it'));
    }

    /** @param list<string> $others The other fields that the rule reads. */
    private function doubtAbout(string $path, Spelling $spelling, array $others, bool $isLookup): ?Reason
    {
        $name = RuleNames::of((string) $spelling->text);
        $varying = $this->validation->varying;
        // Its parameters could be what the other field's rules keep secret.
        if (array_filter($others, $this->secret->touches(...))) {
            return $this->reason('it reads a field that is listed in :server');
        }
        if (! $this->exposure->isReviewed() && RuleNames::listsValues((string) $spelling->text)) {
            return $this->reason('it lists values, which may be secret');
        }
        if ($this->exposure->vouchedFor->covers($path)) {
            return null;
        }
        // A list stays a list when one of its parts is changed, but it may gain or lose items.
        if ($this->changed->touches($path) && ! in_array($name, ['nullable', 'sometimes'], true)) {
            return $this->reasonIn($this->changed, $path);
        }
        foreach ($others as $other) {
            $doubted = $this->changed->touches($other) ? $this->changed : $this->withheld->with($varying);
            if ($doubted === $this->changed || $doubted->covers($other)) {
                $cause = $this->reasonIn($doubted, $other);

                return new Reason("it reads $other, where $cause->text", $cause->file, $cause->line);
            }
        }
        if ($varying->hasRule($path, $spelling->origin)) {
            return $this->reasonIn($varying, $path);
        }
        // Any space can decide a lookup, as it can a pattern.
        $decidedByTrimming = fn (string $field) => $this->input->trimmingDecides($field, $isLookup ? 'regex' : $name);

        return array_filter($isLookup ? [$path, ...$others] : [$path], $decidedByTrimming)
            ? $this->input->trimmingSkipped ?? $this->reason('the server trims its value otherwise than the page')
            : null;
    }

    private function reasonIn(FieldSet $fields, string $path): Reason
    {
        return $fields->reasonFor($path) ?? $this->reason('it may be otherwise when the form is posted');
    }

    private function reason(string $text): Reason
    {
        return new Reason($text, $this->validation->origin->file, $this->validation->origin->line);
    }
}
