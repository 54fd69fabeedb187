<?php

declare(strict_types=1);

namespace ValidatedFormKit;

/**
 * Some of a form's fields by dot path, or all of them. A path stands for all that is under it too.
 *
 * @internal
 */
final class FieldSet
{
    private const EVERY_RULE = '*';

    /**
     * @param array<string, list<string>> $rules For each path, the names of the rules that are meant.
     * @param array<string, Reason> $reasons Why each path is here. That for all fields is under `*`.
     */
    private function __construct(
        public readonly bool $isAll = false,
        private readonly array $rules = [],
        private readonly array $reasons = [],
    ) {
    }

    public static function none(): self
    {
        return new self();
    }

    public static function all(): self
    {
        return new self(true);
    }

    /** @param iterable<string|int> $paths */
    public static function of(iterable $paths): self
    {
        return new self(false, array_fill_keys([...$paths], [self::EVERY_RULE]));
    }

    /** One field, but only some of its rules. */
    public static function rulesOf(string $path, string ...$names): self
    {
        return new self(false, [$path => $names]);
    }

    /** @param iterable<self> $sets */
    public static function union(iterable $sets): self
    {
        $rules = [];
        $reasons = [];
        foreach ($sets as $set) {
            if ($set->isAll) {
                return $set;
            }
            $reasons += $set->reasons;
            foreach ($set->rules as $path => $names) {
                $rules[$path] = [...$rules[$path] ?? [], ...$names];
            }
        }

        return new self(false, $rules, $reasons);
    }

    public function with(self $other): self
    {
        return self::union([$this, $other]);
    }

    /** Gives a reason to those of the fields that have none yet. */
    public function because(Reason $reason): self
    {
        $paths = $this->isAll ? ['*'] : $this->paths();

        return new self($this->isAll, $this->rules, $this->reasons + array_fill_keys($paths, $reason));
    }

    public function withoutReasons(): self
    {
        return new self($this->isAll, $this->rules);
    }

    /** Why a path, or one around or within it, is here. */
    public function reasonFor(string $path): ?Reason
    {
        foreach ([$path, ...array_map(strval(...), array_keys($this->reasons))] as $own) {
            if (isset($this->reasons[$own]) && (self::isWithin($path, $own) || self::isWithin($own, $path))) {
                return $this->reasons[$own];
            }
        }

        return null;
    }

    /** Why any of the fields is here. */
    public function firstReason(): ?Reason
    {
        return array_values($this->reasons)[0] ?? null;
    }

    public function isEmpty(): bool
    {
        return ! $this->isAll && $this->rules === [];
    }

    /** @return list<string> */
    public function paths(): array
    {
        return array_map(strval(...), array_keys($this->rules));
    }

    /** Whether the path is one of these fields, or lies under one. */
    public function covers(string $path): bool
    {
        return $this->isAll || $this->any(fn (string $own) => self::isWithin($path, $own));
    }

    /** The same, or the path lies around one. */
    public function touches(string $path): bool
    {
        return $this->covers($path) || $this->any(fn (string $own) => self::isWithin($own, $path));
    }

    /** Whether one rule of a field is singled out. */
    public function hasRule(string $path, string $name): bool
    {
        return in_array($name, $this->rules[$path] ?? [], true);
    }

    /** A `*` on either side matches any key. */
    public static function isWithin(string $path, string $outer): bool
    {
        $keys = explode('.', $path);
        foreach (explode('.', $outer) as $depth => $key) {
            $own = $keys[$depth] ?? null;
            if ($own === null || ($own !== $key && ! str_contains($own . $key, '*'))) {
                return false;
            }
        }

        return true;
    }

    /** @param callable(string): bool $test */
    private function any(callable $test): bool
    {
        foreach ($this->rules as $path => $names) {
            if (in_array(self::EVERY_RULE, $names, true) && $test((string) $path)) {
                return true;
            }
        }

        return false;
    }
}
