<?php

declare(strict_types=1);

namespace Example;

use Illuminate\Database\Schema\Blueprint;
use Illuminate\Foundation\Support\Providers\RouteServiceProvider;
use Illuminate\Support\Facades\Route;
use Illuminate\Support\Facades\Schema;

final class ExampleServiceProvider extends RouteServiceProvider
{
    public function boot(): void
    {
        $this->routes(function (): void {
            foreach (glob(base_path('routes/*.php')) as $file) {
                Route::middleware('web')->group($file);
            }
        });

        if (! Schema::hasTable('users')) {
            Schema::create('users', function (Blueprint $table): void {
                $table->id();
                $table->string('fullname');
                $table->bigInteger('document_num')->unique();
                $table->string('email')->nullable();
            });
            User::create(['fullname' => 'John', 'document_num' => 111, 'email' => 'john@example.com']);
            User::create(['fullname' => 'Jane', 'document_num' => 112, 'email' => 'jane@example.com']);
        }
    }
}
