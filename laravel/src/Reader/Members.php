<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use BackedEnum;
use PhpParser\Node;
use PhpParser\Node\Expr;
use ReflectionProperty;
use UnitEnum;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reader\Calls\Call;
use ValidatedFormKit\Reader\Calls\RequestCalls;
use ValidatedFormKit\Reader\Values\Choice;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Hooked;
use ValidatedFormKit\Reader\Values\Instance;
use ValidatedFormKit\Reader\Values\Opaque;
use ValidatedFormKit\Reader\Values\Record;
use ValidatedFormKit\Reader\Values\Unknown;

/**
 * Reads and writes properties.
 *
 * @internal
 */
final class Members
{
    private const BAGS = ['request', 'query', 'files'];

    public static function read(Expr\PropertyFetch|Expr\NullsafePropertyFetch $node, Scope $scope): mixed
    {
        $object = Expressions::value($node->var, $scope);
        $name = self::nameOf($node, $scope);
        $properties = $object instanceof Instance ? $object->ready()->properties : [];

        return match (true) {
            is_string($name) && array_key_exists($name, $properties) => $properties[$name],
            RequestCalls::isRequest($object) => self::ofRequest($name, $node, $scope),
            $object instanceof Record => $object->column($name, $scope->deed('reads a value from the database', $node)),
            $object === null => null,
            $object instanceof BackedEnum && $name === 'value' => $object->value,
            $object instanceof UnitEnum && ! $object instanceof Handle && $name === 'name' => $object->name,
            default => $scope->derive([$object, $name], $node),
        };
    }

    public static function write(mixed $object, mixed $name, mixed $value, Node $node, Scope $scope): void
    {
        if (RequestCalls::isRequest($object) && in_array($name, self::BAGS, true)) {
            $scope->reading->change($scope->changes(FieldSet::all(), $node));
        } elseif (! $object instanceof Instance) {
            self::spoil($object, $value, $scope);
            Call::release($value, $node, $scope);
        } elseif (! is_string($name)) {
            $object->spoil($scope->deed('writes a property whose name is worked out', $node));
        } elseif (! ($old = $object->ready()->properties[$name] ?? null) instanceof Hooked) {
            $isSure = ! $scope->condition || $scope->condition === $object->condition;
            $object->properties[$name] = $isSure ? $value : Choice::between($old, $value, $scope->condition);
        }
    }

    /** An object that is not read may have been changed by a value, on the present condition. */
    public static function spoil(mixed $object, mixed $value, Scope $scope): void
    {
        if ($object instanceof Opaque) {
            $object->spoiledBy ??= Unknown::causeIn($value) ?? $scope->condition?->cause;
        }
    }

    /** One that has its default is taken to keep that. A list that the application has filled is mostly a cache. */
    public static function readStatic(Expr\StaticPropertyFetch $node, Scope $scope): mixed
    {
        $property = self::staticNamed($node, $scope);
        if ($property && array_key_exists("$property->class::$property->name", $scope->reading->statics)) {
            return $scope->reading->statics["$property->class::$property->name"];
        }
        $value = $property?->isInitialized() ? $property->getValue() : null;

        return match (true) {
            $property?->hasDefaultValue() && $value === $property->getDefaultValue() => $value,
            is_array($value) && Unknown::isAbsentFrom($value) => $scope->opaque($node),
            default => $scope->varying('reads a static property that is set elsewhere', $node),
        };
    }

    public static function writeStatic(Expr\StaticPropertyFetch $node, mixed $value, Scope $scope): void
    {
        if ($property = self::staticNamed($node, $scope)) {
            $scope->reading->statics["$property->class::$property->name"] = $scope->condition
                ? Choice::between(self::readStatic($node, $scope), $value, $scope->condition)
                : $value;
        }
    }

    public static function nameOf(Expr $node, Scope $scope): mixed
    {
        return $node->name instanceof Expr ? Expressions::value($node->name, $scope) : $node->name->name;
    }

    /** `$this->post` is the route's parameter, unless the input may have a field of that name. */
    private static function ofRequest(mixed $name, Node $node, Scope $scope): mixed
    {
        $reading = $scope->reading;
        $mayBeRoutes = is_string($name) && $reading->fields?->with($reading->changed)->touches($name) === false;

        return match (true) {
            in_array($name, self::BAGS, true) => Handle::InputBag,
            $mayBeRoutes && $reading->route->has($name) => $reading->route->parameter($name),
            default => $scope->varying('reads the request', $node),
        };
    }

    private static function staticNamed(Expr\StaticPropertyFetch $node, Scope $scope): ?ReflectionProperty
    {
        [$class, $name] = [$scope->classNamed($node->class), self::nameOf($node, $scope)];
        $exists = $class && is_string($name) && property_exists($class, $name);

        return $exists && ($property = new ReflectionProperty($class, $name))->isStatic() ? $property : null;
    }
}
