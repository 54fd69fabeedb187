<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader;

use Illuminate\Database\Eloquent\Model;
use Illuminate\Foundation\Application;
use Illuminate\Routing\Route;
use ReflectionFunctionAbstract;
use Throwable;
use ValidatedFormKit\Reader\Values\Handle;
use ValidatedFormKit\Reader\Values\Record;
use ValidatedFormKit\Reader\Values\Unknown;
use ValidatedFormKit\Reader\Values\Varying;
use ValidatedFormKit\Reason;
use ValidatedFormKit\Routing\Destination;

/**
 * What a post's route would give its action: the parameters, with their models, and the user.
 *
 * @internal
 */
final class RouteValues
{
    /** @var array<string, mixed>|null */
    private ?array $parameters = null;

    public function __construct(private readonly Application $app, private readonly Destination $destination)
    {
    }

    public function has(string $name): bool
    {
        return (bool) $this->destination->route?->hasParameter($name);
    }

    public function parameter(string $name): mixed
    {
        return $this->parameters()[$name] ?? null;
    }

    /** It has no model for a guest, and where the route signs in by another guard than the page. */
    public function user(Reason $place): Record
    {
        $guard = $this->app['config']['auth.defaults.guard'];
        $isOther = fn (mixed $name) => is_string($name) && str_starts_with($name, 'auth:') && $name !== "auth:$guard";
        $user = array_filter($this->destination->route?->middleware() ?? [], $isOther)
            ? null
            : $this->destination->request->user();

        return new Record($user instanceof Model ? $user : null, $place);
    }

    /**
     * The router gives the parameters by position, not by name, with what it injects in between.
     *
     * @param array<int, mixed> $injected What the container would give, by position.
     * @return array<int, mixed>
     */
    public function argumentsOf(ReflectionFunctionAbstract $action, array $injected): array
    {
        $rest = array_values($this->parameters());
        $given = array_map(fn (mixed $value) => $value instanceof Record ? $value->model : $value, $rest);
        // An unknown value may be of a class that the action asks for, and then the positions move.
        $isUnsure = array_filter($given, fn (mixed $value) => $value instanceof Unknown) &&
            array_filter($injected, fn (mixed $value) => $value !== Handle::Request);
        $unknown = new Varying(Functions::deedOf($action, 'reads what it is given as it runs'));
        $arguments = [];
        foreach ($action->getParameters() as $position => $parameter) {
            $type = ltrim((string) $parameter->getType(), '?');
            $isInjected = isset($injected[$position]) && ! array_filter($given, fn ($value) => $value instanceof $type);
            $value = match (true) {
                $isInjected && ! ($isUnsure && is_a($type, Model::class, true)) => $injected[$position],
                $isUnsure => $unknown,
                default => array_shift($rest) ?? $unknown,
            };
            $arguments[] = is_numeric($value) && $type === 'int' ? (int) $value : $value;
        }

        return $arguments;
    }

    /** @return array<string, mixed> */
    private function parameters(): array
    {
        return $this->parameters ??= $this->destination->route ? $this->bind($this->destination->route) : [];
    }

    /** @return array<string, mixed> */
    private function bind(Route $route): array
    {
        $written = $route->parametersWithoutNulls();
        $unknown = new Varying(new Reason('the route binds it as it runs'));
        try {
            $this->destination->bindModels();
        } catch (Throwable) {
            return array_fill_keys(array_keys($written), $unknown);
        }
        $parameters = [];
        foreach ($route->parametersWithoutNulls() as $name => $value) {
            $parameters[$name] = match (true) {
                $value instanceof Model => new Record($value, new Reason('it is read from the database'), true),
                $value instanceof Unknown => $value,
                Unknown::isAbsentFrom($value) && (is_object($value) || $value === ($written[$name] ?? null)) => $value,
                default => $unknown,
            };
        }

        return $parameters;
    }
}
