<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use Closure;
use Illuminate\Http\Request;
use ReflectionClass;
use ReflectionProperty;
use ValidatedFormKit\Reader\Functions;
use ValidatedFormKit\Reason;

/**
 * An object of one of the application's classes, as it would be had it been made.
 *
 * @internal
 */
final class Instance
{
    /** @var array<string, mixed> */
    public array $properties = [];

    /** Set for a service until it is first used, since most that are injected never are. */
    public ?Closure $construct = null;

    /**
     * @param class-string $class
     * @param Condition|null $condition The condition under which it was made.
     */
    public function __construct(public readonly string $class, public readonly ?Condition $condition = null)
    {
        foreach (array_reverse([$class, ...array_values(class_parents($class))]) as $owner) {
            $type = new ReflectionClass($owner);
            foreach (Functions::isFrameworks($type) ? [] : $type->getProperties() as $property) {
                if ($property->class === $type->name && ! $property->isStatic()) {
                    $this->properties[$property->name] = self::defaultOf($property, $type);
                }
            }
        }
    }

    public function isRequest(): bool
    {
        return is_a($this->class, Request::class, true);
    }

    public function ready(): self
    {
        [$construct, $this->construct] = [$this->construct, null];
        $construct?->__invoke();

        return $this;
    }

    /** Code that is not read may have written any property. The services that it holds stay what they are. */
    public function spoil(Reason $cause): void
    {
        foreach ($this->properties as $name => $value) {
            $this->properties[$name] = is_object($value) && ! $value instanceof Unknown ? $value : new Varying($cause);
        }
    }

    private static function defaultOf(ReflectionProperty $property, ReflectionClass $type): mixed
    {
        $because = fn (string $text) => new Reason(
            "\$$property->name $text",
            $type->getFileName() ?: null,
            $type->getStartLine() ?: null,
        );
        if (method_exists($property, 'hasHooks') && $property->hasHooks()) {
            return new Hooked($because('has a hook'));
        }

        // One with no value of its own may be set from outside, as by the container.
        return ($property->hasDefaultValue() ? $property->getDefaultValue() : null) ??
            new Opaque($because('is set elsewhere'));
    }
}
