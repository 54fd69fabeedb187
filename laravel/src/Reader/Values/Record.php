<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use Illuminate\Database\Eloquent\Model;
use ValidatedFormKit\Reason;

/**
 * The signed-in user, or a model that the route binds. Its key is settled, and its other columns can change.
 *
 * @internal
 */
final class Record extends Varying
{
    private const KEY_GETTERS = ['getkey', 'getkeyname', 'getroutekey', 'getauthidentifier', 'gettable'];

    /** @param Model|null $model Null where only the application can tell which it is, and whether there is one. */
    public function __construct(public readonly ?Model $model, Reason $reason, private readonly bool $isBound = false)
    {
        parent::__construct($reason);
    }

    /** @param Reason $place Where it is read. */
    public function column(mixed $name, Reason $place): mixed
    {
        $model = $this->model;
        if ($model === null || ! is_string($name)) {
            return $name === 'id' ? new Opaque($this->reason) : new Varying($place);
        }
        $value = $model->getAttributes()[$name] ?? null;
        // A bound model's text is one that its own form edits. A number, a date or a state changes behind the page.
        $isText = $this->isBound && is_string($value) && ctype_alpha($value[0] ?? '') && ! $model->hasCast($name);

        return match (true) {
            $name === $model->getKeyName() => self::plain($model->getKey(), $place),
            $name === $model->getRouteKeyName() => $value,
            $isText => new Secret($value, $place, hasOpenLength: true),
            default => new Varying($place),
        };
    }

    public function call(string $method, Reason $place): mixed
    {
        return match (true) {
            $method === 'is', $method === 'isnot' => new Opaque($place),
            ! in_array($method, self::KEY_GETTERS, true) => new Varying($place),
            $this->model && method_exists($this->model, $method) => self::plain($this->model->$method(), $place),
            default => new Opaque($this->reason),
        };
    }

    private static function plain(mixed $key, Reason $place): mixed
    {
        return Unknown::isAbsentFrom($key) ? $key : new Opaque($place);
    }
}
