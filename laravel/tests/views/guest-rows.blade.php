<!doctype html>
<html lang="en">
<body>
<table>
  @foreach (range(1, request('count')) as $id)
    <tr><td>
      <form method="post" action="{{ url("/guests/$id") }}">
        @csrf @method('PUT')
        <input name="name" aria-label="Name"><input name="email" aria-label="E-mail"><button>Save</button>
      </form>
    </td></tr>
  @endforeach
</table>
</body>
</html>
