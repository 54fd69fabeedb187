<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use PhpParser\Node\FunctionLike;
use ValidatedFormKit\Reader\Scope;
use ValidatedFormKit\Reason;

/**
 * A closure. It is read only when it is called, or is handed to code that may call it.
 *
 * @internal
 */
final class Callback extends Unknown
{
    /**
     * @param FunctionLike|null $tree Null for one such as `strlen(...)`.
     * @param array<string, mixed> $captured
     */
    public function __construct(
        public readonly ?FunctionLike $tree,
        public readonly array $captured,
        public readonly Scope $scope,
        Reason $reason,
    ) {
        parent::__construct($reason);
    }

    public function cause(): ?Reason
    {
        return null;
    }
}
