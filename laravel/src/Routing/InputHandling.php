<?php

declare(strict_types=1);

namespace ValidatedFormKit\Routing;

use Illuminate\Foundation\Http\Middleware\ConvertEmptyStringsToNull;
use Illuminate\Foundation\Http\Middleware\TransformsRequest;
use Illuminate\Foundation\Http\Middleware\TrimStrings;
use Illuminate\Support\Str;
use ReflectionClass;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Source\Influences;
use ValidatedFormKit\Source\InputChanges;
use ValidatedFormKit\Source\Method;

/**
 * What happens to a post's input before a form request gets it.
 *
 * @internal
 */
final class InputHandling
{
    /** The page trims every field but these. */
    private const UNTRIMMED_IN_PAGE = ['password', 'password_confirmation', 'current_password'];

    public readonly bool $turnsBlanksToNull;

    /** The fields that the middleware, or the action's own query, may give other values. */
    public readonly FieldSet $changed;

    /** Whether a middleware writes to the configuration. */
    public readonly bool $setsConfig;

    /** @var list<string> Patterns for the fields that the server leaves untrimmed. */
    private readonly array $untrimmed;

    public function __construct(Destination $destination)
    {
        $changed = [FieldSet::of(array_keys($destination->request->query->all()))];
        $untrimmed = ['*'];
        $setsConfig = false;
        foreach (array_filter($destination->middleware(), class_exists(...)) as $class) {
            $handle = Method::of($class, method_exists($class, 'handle') ? 'handle' : '__invoke');
            $setsConfig = $setsConfig || Influences::setsConfig($handle);
            $isStock =
                is_a($class, TrimStrings::class, true) || is_a($class, ConvertEmptyStringsToNull::class, true);
            if (is_a($class, TransformsRequest::class, true) && (! $isStock || Method::of($class, 'transform'))) {
                $changed[] = FieldSet::all();
            } elseif (is_a($class, TrimStrings::class, true)) {
                $trimmer = new ReflectionClass($class);
                $untrimmed = [
                    ...$trimmer->getDefaultProperties()['except'],
                    ...$trimmer->getStaticPropertyValue('neverTrim', []),
                ];
            } elseif ($handle) {
                $changed[] = InputChanges::byMiddleware($handle);
            }
        }
        $this->turnsBlanksToNull = $destination->hasMiddleware(ConvertEmptyStringsToNull::class);
        $this->changed = FieldSet::union($changed);
        $this->setsConfig = $setsConfig;
        $this->untrimmed = $untrimmed;
    }

    /** Whether a rule could refuse a value in the page only because the server trims it otherwise. */
    public function trimmingDecides(string $path, string $rule): bool
    {
        $serverTrims = ! Str::is($this->untrimmed, $path);
        if ($serverTrims !== in_array($path, self::UNTRIMMED_IN_PAGE, true)) {
            return false;
        }
        $needsLength = '/^(?:min|size|between|gte?|different|distinct|not_in|doesnt_\w+|(?:not_)?regex|password)$/';
        $ignoresSpaces = '/^(?:min|string|nullable|sometimes|bail|required\w*|exclude\w*|password)$/';

        return $serverTrims ? ! preg_match($ignoresSpaces, $rule) : preg_match($needsLength, $rule) === 1;
    }
}
