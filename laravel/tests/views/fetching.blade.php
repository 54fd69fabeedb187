<script src="/validated-form.min.js"></script>
<x-validated-form :action="request('to')" submit="fetch"><input name="name"><input type="password" name="password"><button>Save</button></x-validated-form>
