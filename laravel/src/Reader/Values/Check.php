<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use ValidatedFormKit\Export\RuleNames;
use ValidatedFormKit\Export\RuleSpeller;
use ValidatedFormKit\Export\Spelling;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reason;

/**
 * A validator that the action or its form request makes.
 *
 * @internal
 */
final class Check
{
    private const FILE_RULES = ['file', 'image', 'image_file', 'mimes', 'mimetypes', 'extensions', 'dimensions'];

    /** Whether a failure is seen to end the action. What is done to the validator after that changes nothing. */
    public bool $isEnforced = false;

    /** Why a post may succeed without passing it. */
    public ?Reason $doubt = null;

    public ?string $bag = null;

    /** The fields that something beside their rules may find fault with. */
    public FieldSet $hooked;

    public FieldSet $varying;

    /**
     * @param array<string|int, mixed> $rules By path, with a `Spelling` for what could not be worked out.
     * @param array<string, mixed> $messages
     * @param array<string, mixed> $labels
     */
    public function __construct(
        public readonly mixed $data,
        public readonly array $rules,
        public array $messages,
        public array $labels,
        public readonly Reason $origin,
    ) {
        $this->varying = $this->hooked = FieldSet::none();
    }

    public function distrust(?Reason $reason): void
    {
        if (! $this->isEnforced) {
            $this->doubt ??= $reason;
        }
    }

    /** @param Reason|null $condition Why this point of the action may not be reached. */
    public function enforce(?Reason $condition, mixed $bag): void
    {
        $this->distrust($condition);
        $this->bag ??= is_string($bag) ? $bag : null;
        $this->isEnforced = true;
    }

    /** Null if every post that succeeds has passed it. */
    public function whyUnsure(): ?Reason
    {
        return $this->doubt ?? ($this->isEnforced ? null : $this->at('a failure is not seen to end the action'));
    }

    /** @return list<string> */
    public function paths(): array
    {
        return array_map(strval(...), array_keys($this->rules));
    }

    /** @return list<string> Those of `$hooked`, by their paths. */
    public function hookedPaths(): array
    {
        return [...array_filter($this->paths(), $this->hooked->touches(...)), ...$this->hooked->paths()];
    }

    /** @return list<string> The fields that a field's rules read. */
    public function fieldsReadBy(string $path): array
    {
        $read = fn (Spelling $rule) => RuleNames::fieldsReadBy((string) $rule->text, $path);

        return array_merge([], ...array_map($read, RuleSpeller::spell($this->rules[$path])));
    }

    /** The fields that the validator is not given as they were sent. */
    public function changed(): FieldSet
    {
        $missing = [];
        foreach ($this->paths() as $path) {
            $origins = array_column(RuleSpeller::spell($this->rules[$path]), 'origin');
            if (! $this->data->hasFiles && array_intersect($origins, self::FILE_RULES)) {
                $missing[] = $path;
            }
            foreach ($this->data->only ? [$path, ...$this->fieldsReadBy($path)] : [] as $field) {
                if (! $this->data->only->covers($field)) {
                    $missing[] = $field;
                }
            }
        }

        return $this->data->changed->with(FieldSet::of($missing)->because($this->at('the validator is not given it')));
    }

    private function at(string $text): Reason
    {
        return new Reason($text, $this->origin->file, $this->origin->line);
    }
}
