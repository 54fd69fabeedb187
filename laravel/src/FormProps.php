<?php

declare(strict_types=1);

namespace ValidatedFormKit;

use Illuminate\Support\Str;
use Stringable;
use ValidatedFormKit\View\DrawnForm;
use ValidatedFormKit\View\FieldList;
use ValidatedFormKit\View\Slot;
use ValidatedFormKit\View\Target;

/** A route's rules for a page that a script draws, as with Inertia, Vue or React. */
final class FormProps
{
    /** These are about a form that the browser itself sends. A script chooses its own method and encoding. */
    private const OF_NATIVE_POSTS = ['rules-for' => true, 'data-route' => true, 'post-limits' => true];

    /**
     * The properties of a `<validated-form>` for a form that is sent to `$action`. They can be written as JSON.
     *
     * @param mixed $live Fields whose database rules are answered as they are filled in, or true for all.
     * @param mixed $server Fields whose rules must stay out of the page.
     * @param mixed $instant Fields whose rules the author vouches for, or true for all.
     * @return array<string, mixed>
     */
    public static function for(
        string|Stringable $action,
        string $method = 'POST',
        mixed $live = false,
        mixed $server = null,
        mixed $instant = null,
    ): array {
        $target = new Target(null, (string) $action, strtoupper($method));
        $exposure = FieldList::exposure($server, $instant, $live);
        $form = new DrawnForm(app(), new Slot('', hasAddress: true), $target, null, $exposure);
        $attributes = array_filter([...$form->definition(), ...$form->surroundings()]);

        return collect(array_diff_key($attributes, self::OF_NATIVE_POSTS))
            ->keyBy(fn (mixed $value, string $name) => str_starts_with($name, 'data-') ? $name : Str::camel($name))
            ->all();
    }
}
