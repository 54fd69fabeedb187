@extends('layout')
@section('title', 'Edit a person')

@section('content')
<p><a href="{{ route('people.create') }}">Back to all people</a></p>
<x-validated-form :action="route('people.update', $user)" method="put" live>
  <div class="row">
    <div><label>Full name <input name="fullname" value="{{ old('fullname', $user->fullname) }}"></label></div>
    <div><label>E-mail <input name="email" value="{{ old('email', $user->email) }}"></label></div>
  </div>
  <button>Save</button>
</x-validated-form>
@endsection
