<?php

declare(strict_types=1);

namespace Example;

use Illuminate\Foundation\Console\Kernel;
use Illuminate\Foundation\Console\RouteCacheCommand;
use Illuminate\Foundation\Console\RouteClearCommand;
use Illuminate\Foundation\Console\VendorPublishCommand;
use Illuminate\Foundation\Console\ViewCacheCommand;
use Illuminate\Foundation\Console\ViewClearCommand;

final class ConsoleKernel extends Kernel
{
    /** @var list<class-string> */
    protected $commands = [
        RouteCacheCommand::class,
        RouteClearCommand::class,
        VendorPublishCommand::class,
        ViewCacheCommand::class,
        ViewClearCommand::class,
    ];
}
