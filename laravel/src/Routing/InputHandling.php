<?php

declare(strict_types=1);

namespace ValidatedFormKit\Routing;

use Illuminate\Foundation\Http\Middleware\ConvertEmptyStringsToNull;
use Illuminate\Foundation\Http\Middleware\TransformsRequest;
use Illuminate\Foundation\Http\Middleware\TrimStrings;
use Illuminate\Support\Str;
use ReflectionClass;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Internals;
use ValidatedFormKit\Reader\Entries\SetUp;
use ValidatedFormKit\Reader\Functions;
use ValidatedFormKit\Reader\Reading;
use ValidatedFormKit\Reason;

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

    /** Why the post may not be trimmed, though the route has the middleware. */
    public readonly ?Reason $trimmingSkipped;

    /** Why its blanks may not be turned to null, though the route has the middleware. */
    public readonly ?Reason $blanksSkipped;

    /** @var list<string> Patterns for the fields that the server leaves untrimmed. */
    private readonly array $untrimmed;

    /** @param Reading $reading It goes through the middleware here. */
    public function __construct(Reading $reading)
    {
        $destination = $reading->destination;
        $inQuery = FieldSet::of(array_keys($destination->request->query->all()));
        $reading->change($inQuery->because(new Reason('the query of the form\'s action gives it a value')));
        $untrimmed = ['*'];
        $middleware = array_filter($destination->middleware(), fn ($one) => is_object($one) || class_exists($one));
        foreach ($middleware as $one) {
            $isTrimmer = is_a($one, TrimStrings::class, true);
            $isStock = $isTrimmer || is_a($one, ConvertEmptyStringsToNull::class, true);
            if (is_a($one, TransformsRequest::class, true) && (! $isStock || Functions::ownMethod($one, 'transform'))) {
                $reading->change(FieldSet::all()->because(self::transformedBy($one)));
            } elseif ($isTrimmer) {
                $trimmer = new ReflectionClass($one);
                $untrimmed = [
                    ...$trimmer->getDefaultProperties()['except'],
                    ...$trimmer->getStaticPropertyValue('neverTrim', []),
                ];
            } else {
                SetUp::middleware($one, $reading);
            }
        }
        $this->trimmingSkipped = Skipping::of(TrimStrings::class, $middleware, $destination);
        $this->blanksSkipped = Skipping::of(ConvertEmptyStringsToNull::class, $middleware, $destination);
        // Spaces that are not trimmed are not turned to null either.
        $this->turnsBlanksToNull = ! $this->blanksSkipped &&
            ! $this->trimmingSkipped &&
            $destination->hasMiddleware(ConvertEmptyStringsToNull::class);
        $this->changed = $reading->changed;
        $this->untrimmed = $untrimmed;
    }

    /** Laravel 8 leaves a no-break space where later versions, and the page, trim it. */
    public static function trimsOnlyAscii(): bool
    {
        return Internals::call(new TrimStrings(), 'transform', 'field', "\u{a0}") !== '';
    }

    /** Whether a rule could refuse a value in the page only because the server trims it otherwise. */
    public function trimmingDecides(string $path, string $rule): bool
    {
        $mayBeTrimmed = ! Str::is($this->untrimmed, $path);
        $mayBeUntrimmed = ! $mayBeTrimmed || $this->trimmingSkipped;
        $needsLength = '/^(?:min|size|between|gte?|different|distinct|not_in|doesnt_\w+|(?:not_)?regex|password)$/';
        $ignoresSpaces = '/^(?:min|string|nullable|sometimes|bail|required\w*|exclude\w*|password)$/';

        return in_array($path, self::UNTRIMMED_IN_PAGE, true)
            ? $mayBeTrimmed && ! preg_match($ignoresSpaces, $rule)
            : $mayBeUntrimmed && preg_match($needsLength, $rule);
    }

    private static function transformedBy(string $middleware): Reason
    {
        $class = new ReflectionClass($middleware);
        $text = class_basename($middleware) . ' may change any field';

        return new Reason($text, $class->getFileName() ?: null, $class->getStartLine() ?: null);
    }
}
