<?php

declare(strict_types=1);

namespace Example;

use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Validation\Rule;

final class UpdatePersonRequest extends FormRequest
{
    /** @return array<string, list<mixed>> */
    public function rules(): array
    {
        return [
            'fullname' => ['required', 'string', 'max:60'],
            'email' => ['required', 'email', Rule::unique(User::class)->ignore($this->route('user')->id)],
        ];
    }

    /** @return array<string, string> */
    public function attributes(): array
    {
        return ['fullname' => 'full name', 'email' => 'e-mail address'];
    }
}
