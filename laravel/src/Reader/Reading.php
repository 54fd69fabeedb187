<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use Closure;
use Illuminate\Foundation\Application;
use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reader\Calls\Call;
use ValidatedFormKit\Reader\Values\Check;
use ValidatedFormKit\Reason;
use ValidatedFormKit\Routing\Destination;

/**
 * What has been learnt so far of one post's way: through its middleware, its controller and its form request.
 *
 * @internal
 */
final class Reading
{
    /** @var list<Check> In the order in which they are made. */
    public array $checks = [];

    /** The fields that have been changed in the request by now. */
    public FieldSet $changed;

    /** Why nothing from here on is sure to be reached. */
    public ?Reason $doubt = null;

    /** @var array<string, mixed> What has been written to static properties, by `Class::name`. */
    public array $statics = [];

    public bool $setsConfig = false;

    public bool $setsLocale = false;

    /** Whether middleware or a constructor is being read. Those hand the request on as a matter of course. */
    public bool $isSettingUp = false;

    /** If not, only what the code does to the request matters, and other classes are read only if they get that. */
    public bool $wantsValues = false;

    /** How many calls and turns of a loop have been followed in the present stage. */
    public int $steps = 0;

    /** The fields that have rules, where a dry run has shown them. Other names of the request's are its route's. */
    public ?FieldSet $fields = null;

    /** @var array<string, Closure(Call): mixed> What the entry knows of the framework's methods, by lower-case name. */
    public array $known = [];

    public readonly RouteValues $route;

    /** @param bool $hidesConfig Whether what `config()` gives must stay out of the page. */
    public function __construct(
        public readonly Application $app,
        public readonly Destination $destination,
        public readonly bool $hidesConfig = false,
    ) {
        $this->changed = FieldSet::none();
        $this->route = new RouteValues($app, $destination);
    }

    /** Each stage has its own limit of steps, so that a long middleware does not cost a form its rules. */
    public function begin(bool $wantsValues, bool $isSettingUp = false): void
    {
        [$this->wantsValues, $this->isSettingUp, $this->steps] = [$wantsValues, $isSettingUp, 0];
    }

    public function change(FieldSet $fields): void
    {
        $this->changed = $this->changed->with($fields);
    }
}
