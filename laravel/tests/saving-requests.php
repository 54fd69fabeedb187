<?php

namespace Saving;

use Example\User;
use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Validation\Rule;

class AddsMember extends FormRequest
{
    public function rules()
    {
        return [
            'password' => 'required',
            'email' => ['required', Rule::unique('users')->ignore($this->user()?->id)],
        ];
    }
}

class EditsMember extends FormRequest
{
    public function rules()
    {
        return ['email' => ['required', Rule::unique('users')->ignore($this->route('user')->id)]];
    }
}

class ByKind extends FormRequest
{
    public function rules()
    {
        return ['name' => $this->route('kind') === 'long' ? 'max:99' : 'max:9'];
    }
}

class ResolvesOwnUser
{
    public function handle($request, $next)
    {
        return $next($request->setUserResolver(fn () => User::find(1)));
    }
}
