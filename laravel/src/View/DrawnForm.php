<?php

declare(strict_types=1);

namespace ValidatedFormKit\View;

use Closure;
use Illuminate\Contracts\Foundation\Application;
use Illuminate\Database\Eloquent\ModelNotFoundException;
use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Support\ViewErrorBag;
use Throwable;
use ValidatedFormKit\Export\Definition;
use ValidatedFormKit\Export\Exposure;
use ValidatedFormKit\Export\RouteRules;
use ValidatedFormKit\Export\RulesFor;
use ValidatedFormKit\Reader\Entries\FormRequestRules;
use ValidatedFormKit\Routing\Destination;
use ValidatedFormKit\Routing\Remembered;
use ValidatedFormKit\Unreadable;

/**
 * One form as it is drawn: the rules of the route that it is posted to, and the errors of its last post. Whatever goes
 * wrong here, the form still posts, and its errors are shown.
 *
 * @internal
 */
final class DrawnForm
{
    /** @var list<string> What its author would want to know. */
    public array $notes = [];

    private ?Destination $destination = null;

    private ?string $routeBag = null;

    /** @param class-string<FormRequest>|null $formRequest Null for that of the route, if it has one. */
    public function __construct(
        private readonly Application $app,
        private readonly Slot $slot,
        private readonly Target $target,
        private ?string $formRequest,
        private readonly Exposure $exposure,
    ) {
    }

    /** @return array<string, mixed> The attributes that hold whatever the rules are. Ask for the definition first. */
    public function surroundings(): array
    {
        return [
            'post-limits' => $this->destination?->route ? PostLimits::ofPhp() : [],
            'lang' => str_replace('_', '-', $this->app->getLocale()),
            'time-zone' => date_default_timezone_get(),
        ];
    }

    /** @return array<string, mixed> */
    public function definition(bool $hasOwnRules = false): array
    {
        $method = $this->slot->method($this->target->method);
        if ($method === null) {
            return $this->noRules('its _method is not one fixed value.');
        }
        if ($this->slot->isScripted() && $this->formRequest === null) {
            return $hasOwnRules ? [] : $this->noRules('a script decides where it is sent.');
        }
        try {
            $destination = $this->destination = new Destination($this->app, $this->target->action, $method);
            $isNamed = $this->formRequest !== null;
            $this->formRequest ??= $destination->formRequestClass();
            $this->routeBag = $this->formRequest ? FormRequestRules::bagOf($this->formRequest) : null;
            $read = fn (Destination $to) => RouteRules::read($this->app, $to, $this->formRequest, $this->exposure);
            $rules = Remembered::lend($this->app, fn () => $read($destination));
            if ($rules) {
                // An author's own rules hold wherever the form goes, and need no `nullable`, whatever the route's do.
                $more = $hasOwnRules ? ['strict-blanks' => false] : $this->reach($rules, $read, $isNamed);

                return [...$this->define($rules, $destination), ...$more];
            }
        } catch (Unreadable $error) {
            $this->routeBag = $error->bag;

            return $hasOwnRules ? [] : $this->noRules($error->getMessage());
        } catch (Throwable $error) {
            // A modal's action often holds a placeholder, such as `:id`, until a script gives it a record.
            if ($error instanceof ModelNotFoundException && ! $this->exposure->isReviewed()) {
                return [];
            }

            // The message may hold a query and its values, which are for the log alone.
            return $this->noRules($error->getMessage(), class_basename($error) . ' was thrown: see the log.');
        }
        $reason = $destination->route ? 'its route is not seen to validate.' : "no route takes a $method there.";

        return $hasOwnRules ? [] : $this->noRules($reason);
    }

    /**
     * @param string|null $bag Null for the route's own.
     * @return array<string, list<string>>
     */
    public function errors(?string $bag): array
    {
        $errors = view()->shared('errors');
        $own = $this->destination?->route && ! $this->slot->postsElsewhere() ? $this->destination->request : null;
        $wasPosted = $own ? LastPost::wentTo($this->app['request'], $own->method(), $own->path()) : null;
        if (! $errors instanceof ViewErrorBag || $wasPosted === false) {
            return [];
        }
        // The code that chose the bag may not have been readable.
        $onlyBag = $wasPosted && count($errors->getBags()) === 1 ? key($errors->getBags()) : null;

        return $errors->getBag($bag ?? $onlyBag ?? $this->routeBag ?? 'default')->getMessages();
    }

    /** @return array<string, mixed> */
    private function define(RouteRules $rules, Destination $destination): array
    {
        $this->routeBag = $rules->validation->bag;
        if ($losses = $rules->losses()) {
            $this->notes[] = "<x-validated-form> leaves rules to the server for \"{$this->target->action}\":\n" .
                implode("\n", $losses);
        }
        if (! $this->exposure->live->isEmpty() && ($reason = Definition::whyNotLive($this->app))) {
            $this->notes[] = "<x-validated-form> is not live: $reason.";
        }
        // Each of its requests counts against the route's throttle, which only an author can weigh.
        $isPrecognitive = $this->exposure->isReviewed() &&
            $this->formRequest &&
            $destination->answersPrecognition($this->formRequest);

        return Definition::of($this->app, $rules, $isPrecognitive ? $destination->request->fullUrl() : null);
    }

    /**
     * How far the page can trust the route's rules.
     *
     * @param Closure(Destination): ?RouteRules $read
     * @param bool $isNamed Whether the author has named the form request.
     * @return array<string, string|null>
     */
    private function reach(RouteRules $rules, Closure $read, bool $isNamed): array
    {
        $isRoutes = $this->target->isFormsOwn &&
            ! $this->slot->isScripted() &&
            ! ($isNamed && ($this->target->isGuessed || $this->destination->formRequestClass() !== $this->formRequest));
        $rulesFor = new RulesFor($this->app, $this->destination, $rules, $read, $this->formRequest !== null);

        return [
            'rules-for' => $isRoutes ? Remembered::lend($this->app, $rulesFor->text(...)) : null,
            'data-route' => $this->target->isGuessed && ! $isNamed ? 'guessed' : null,
        ];
    }

    /** @return array{} */
    private function noRules(string $reason, ?string $forPage = null): array
    {
        $start = "<x-validated-form> has no rules for \"{$this->target->action}\":";
        // Where nobody has asked for rules, only a fault is news.
        if ($this->exposure->isReviewed() || $forPage !== null) {
            logger()->notice("$start $reason");
        }
        $this->notes[] = "$start " . ($forPage ?? $reason);

        return [];
    }
}
