<?php

declare(strict_types=1);

namespace ValidatedFormKit\Source;

use ReflectionMethod;

/**
 * The source of one of the application's methods. It is read, since running it could change things.
 *
 * @internal
 */
final class Method
{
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

    /** The variable of its first parameter. */
    public function firstParameter(): ?string
    {
        $parameter = $this->method->getParameters()[0] ?? null;

        return $parameter ? '$' . $parameter->name : null;
    }

    private static function find(string $class, string $owner, string $name, int $depth): ?self
    {
        $method = method_exists($owner, $name) ? new ReflectionMethod($owner, $name) : null;

        return $method && ! preg_match('/^(?:Illuminate|Symfony)\\\\/', $method->class)
            ? new self($class, $method, $depth)
            : null;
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
