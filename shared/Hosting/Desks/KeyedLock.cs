namespace SupplyChainAgents.Hosting.Desks;

/// <summary>Lets one caller at a time through for each key, in order of arrival, and remembers no key that nobody is using.</summary>
internal sealed class KeyedLock<TKey>
    where TKey : notnull
{
    private readonly Dictionary<TKey, Task> _lastInLine = [];

    public async Task<T> Run<T>(TKey key, Func<Task<T>> action)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Task ahead;
        lock (_lastInLine)
        {
            ahead = _lastInLine.GetValueOrDefault(key, Task.CompletedTask);
            _lastInLine[key] = done.Task;
        }
        try
        {
            await ahead;
            return await action();
        }
        finally
        {
            lock (_lastInLine)
            {
                if (_lastInLine[key] == done.Task)
                    _lastInLine.Remove(key);
            }
            done.SetResult();
        }
    }
}
