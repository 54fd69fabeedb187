<?php

declare(strict_types=1);

namespace Example;

use Illuminate\Foundation\Auth\User as Authenticatable;

final class User extends Authenticatable
{
    /** @var bool */
    public $timestamps = false;

    /** @var list<string> */
    protected $fillable = ['fullname', 'document_num', 'email'];
}
