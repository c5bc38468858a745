using System.Text.RegularExpressions;

namespace SupplyChainAgents.Hosting.Deployment;

/// <summary>A setting is missing or wrong, so the service cannot start.</summary>
public sealed class SettingException(string name, string problem) : Exception($"{name}: {problem}");

/// <summary>What a deployed process is told through its environment. docs/deployment.md lists the settings.</summary>
public sealed partial class ServiceSettings
{
    private readonly Func<string, string?> _environment;

    /// <exception cref="SettingException">A setting is missing or wrong.</exception>
    public ServiceSettings(string service, Func<string, string?> environment)
    {
        _environment = environment;
        Threads = Count("SCA_THREADS", Environment.ProcessorCount, most: 1024);
        RequiresVouchedSenders = Text("SCA_STRICT_SENDERS") switch
        {
            null or "false" => false,
            "true" => true,
            var other => throw new SettingException("SCA_STRICT_SENDERS", $"'{other}' is not allowed; give true or false"),
        };
        Heartbeat = Seconds("SCA_HEARTBEAT_SECONDS", 2, least: 0.1, most: 10);
        Traces = Address("SCA_OTLP_ENDPOINT", "http://HOST:4318/v1/traces", "http", "https");
        Queue = Text("SCA_QUEUE") ?? service;
        if (Queue != service && !(Queue.StartsWith(service + ".", StringComparison.Ordinal) && QueueName.IsMatch(Queue)))
            throw new SettingException("SCA_QUEUE", $"'{Queue}' is not a queue of this service; write {service} or {service}.NAME, in letters, digits, - and _");
        Broker = Address("SCA_BROKER", "amqp://USER:PASSWORD@HOST:5672/sca", "amqp", "amqps")
            ?? throw new SettingException("SCA_BROKER", "it is not set; give RabbitMQ's address, like amqp://USER:PASSWORD@HOST:5672/sca");
        Database = Text("SCA_DATABASE")
            ?? throw new SettingException("SCA_DATABASE", "it is not set; give PostgreSQL's address, like Host=HOST;Database=NAME;Username=USER;Password=PASSWORD");
        if (RequiresVouchedSenders && VouchedName is null)
            throw new SettingException("SCA_STRICT_SENDERS", $"it needs a broker user for each service that is named after its queue, here {Queue}");
    }

    public string Queue { get; }

    /// <summary>A sealed party's own data.</summary>
    public string? PrivateFile => Text("SCA_PRIVATE_FILE");

    public Uri Broker { get; }

    public string Database { get; }

    /// <summary>How many steps are computed at once.</summary>
    public int Threads { get; }

    /// <summary>How many parcels are held at once: enough to keep the threads busy during commits, and few enough to leave work for other replicas.</summary>
    public int Slots => Math.Max(4, 2 * Threads);

    /// <summary>A parcel whose sender the broker does not vouch for is set aside.</summary>
    public bool RequiresVouchedSenders { get; }

    /// <summary>For both servers, in place of any in their addresses, where it would need escaping.</summary>
    internal string? Password => _environment("SCA_PASSWORD") is { Length: > 0 } password ? password : null;

    internal string BrokerUser => Uri.UnescapeDataString(Broker.UserInfo.Split(':', 2)[0]);

    internal string BrokerPassword => Password ?? Uri.UnescapeDataString(Broker.UserInfo.Split(':', 2).ElementAtOrDefault(1) ?? "");

    /// <summary>The name that the broker can vouch for. Null if this service shares its broker user with others.</summary>
    internal string? VouchedName => BrokerUser == Queue ? Queue : null;

    public TimeSpan Heartbeat { get; }

    public Uri? Traces { get; }

    [GeneratedRegex(@"^[A-Za-z0-9._-]{1,200}\z")]
    private static partial Regex QueueName { get; }

    public int Count(string name, int fallback, int most) => Text(name) switch
    {
        null => fallback,
        var text when int.TryParse(text, out var count) && count >= 1 && count <= most => count,
        var text => throw new SettingException(name, $"'{text}' is not allowed; give a whole number from 1 to {most}"),
    };

    public TimeSpan Seconds(string name, double fallback, double least, double most) => TimeSpan.FromSeconds(Text(name) switch
    {
        null => Math.Max(fallback, least),
        var text when double.TryParse(text, out var seconds) && seconds >= least && seconds <= most => seconds,
        var text => throw new SettingException(name, $"'{text}' is not allowed; give seconds from {least} to {most}"),
    });

    /// <summary>The error leaves the value out, because it may hold a password.</summary>
    internal Uri? Address(string name, string example, params string[] schemes) => Text(name) switch
    {
        null => null,
        var text when Uri.TryCreate(text, UriKind.Absolute, out var uri) && schemes.Contains(uri.Scheme) && uri.Host != "" => uri,
        _ => throw new SettingException(name, $"it is not an address; write it like {example}"),
    };

    private string? Text(string name) => _environment(name)?.Trim() is { Length: > 0 } value ? value : null;
}
