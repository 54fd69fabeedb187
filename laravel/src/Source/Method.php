<?php

declare(strict_types=1);

namespace ValidatedFormKit\Source;

use ReflectionClass;
use ReflectionMethod;

/**
 * The source of one of the application's methods. It is read, since running it could change things.
 *
 * @internal
 */
final class Method
{
    /** A call of one of the object's own methods by a name that is worked out. */
    public const DYNAMIC_CALL = '/(?:\$this->|static::|self::)(?:\$\w+|(\{(?:[^{}]|(?1))*\}))\(/';

    /** How many calls from one method to another are followed. */
    private const MAX_DEPTH = 5;

    /** @var array<string, Code> */
    private static array $files = [];

    /** Null if the source cannot be had. */
    public readonly ?Code $body;

    public readonly string $file;

    private function __construct(
        private readonly string $class,
        private readonly ReflectionMethod $method,
        private readonly int $depth,
    ) {
        $this->file = (string) $method->getFileName();
        $this->body = $depth <= self::MAX_DEPTH && is_file($this->file) ? $this->findBody() : null;
    }

    /** Null unless the class has such a method from somewhere else than the framework. */
    public static function of(string $class, string $name): ?self
    {
        return self::find($class, $class, $name, 0);
    }

    /**
     * Every such method of a class, with those that it overrides or cannot see.
     *
     * @return iterable<self>
     */
    public static function allOf(string $class): iterable
    {
        foreach ([$class, ...array_values(class_parents($class))] as $owner) {
            foreach ((new ReflectionClass($owner))->getMethods() as $method) {
                if ($method->class === $owner && ! $method->isAbstract() && self::isOwn($owner)) {
                    yield new self($class, $method, 0);
                }
            }
        }
    }

    /** Whether a class is from somewhere else than the framework. */
    public static function isOwn(string $class): bool
    {
        return ! preg_match('/^(?:Illuminate|Symfony)\\\\/', $class);
    }

    /** The method that `$this->name()` or `parent::name()` calls, at an index of some code in this one. */
    public function calledAt(Code $code, int $index): ?self
    {
        $owner = match ($code->at($index) . $code->at($index + 1)) {
            '$this->', '$this?->', 'static::', 'self::' => $this->class,
            'parent::' => get_parent_class($this->method->class),
            default => null,
        };

        return $owner && $code->at($index + 3) === '('
            ? self::find($this->class, $owner, $code->at($index + 2), $this->depth + 1)
            : null;
    }

    /**
     * The methods of the same object that some code in this one calls.
     *
     * @return iterable<self>
     */
    public function calledIn(Code $code): iterable
    {
        foreach ($code->levels() as $level) {
            foreach (array_keys($level->parts) as $index) {
                if ($method = $this->calledAt($level, $index)) {
                    yield $method;
                }
            }
        }
    }

    /**
     * The variables of its parameters.
     *
     * @return list<string>
     */
    public function parameters(): array
    {
        return array_map(fn ($parameter) => '$' . $parameter->name, $this->method->getParameters());
    }

    private static function find(string $class, string $owner, string $name, int $depth): ?self
    {
        $method = method_exists($owner, $name) ? new ReflectionMethod($owner, $name) : null;

        return $method && self::isOwn($method->class) ? new self($class, $method, $depth) : null;
    }

    private function findBody(): ?Code
    {
        $key = $this->file . filemtime($this->file);
        self::$files[$key] ??= Code::parse((string) file_get_contents($this->file));
        foreach (self::$files[$key]->levels() as $level) {
            foreach (array_keys($level->parts) as $index) {
                $isHead = $level->at($index) === 'function' && $level->at($index + 1) === $this->method->name;
                if ($isHead && $level->slice($index, 2)->spans((int) $this->method->getStartLine())) {
                    return $this->firstBlockOf($level->slice($index));
                }
            }
        }

        return null;
    }

    private function firstBlockOf(Code $code): ?Code
    {
        foreach (array_keys($code->parts) as $index) {
            if ($code->at($index) === '{') {
                return $code->inside($index);
            }
        }

        return null;
    }
}
