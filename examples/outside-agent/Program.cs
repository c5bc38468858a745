// A sawmill that speaks the protocol of docs/protocol.md with RabbitMQ.Client alone. It keeps its state in memory.
using System.Text.Json;
using OutsideSawmill;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

if (Environment.GetEnvironmentVariable("SCA_BROKER") is not { } broker)
{
    Console.Error.WriteLine("error: set SCA_BROKER to the sawmill's account, like amqp://sawmill:PASSWORD@HOST:5672/sca");
    return 2;
}
var queue = Environment.GetEnvironmentVariable("SCA_QUEUE") ?? "sawmill";
var factory = new ConnectionFactory { Uri = new(broker) };
await using var connection = await factory.CreateConnectionAsync();
await using var channel = await connection.CreateChannelAsync(new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true));
var office = new Office(queue);

await channel.BasicQosAsync(0, prefetchCount: 16, global: false);
var consumer = new AsyncEventingBasicConsumer(channel);
consumer.ReceivedAsync += Receive;
await channel.BasicConsumeAsync(queue, autoAck: false, consumer);
await channel.BasicConsumeAsync($"signals.{queue}", autoAck: false, consumer);
Console.WriteLine($"Serving the queue {queue}");

var beat = double.TryParse(Environment.GetEnvironmentVariable("SCA_HEARTBEAT_SECONDS"), out var seconds) ? seconds : 2;
using var timer = new PeriodicTimer(TimeSpan.FromSeconds(beat));
while (channel.IsOpen)
{
    await Send("heartbeats", office.Heartbeat());
    await timer.WaitForNextTickAsync();
}
Console.Error.WriteLine($"error: the broker is gone: {channel.CloseReason?.ReplyText}");
return 1;

async Task Receive(object sender, BasicDeliverEventArgs delivery)
{
    Parcel parcel;
    try
    {
        parcel = JsonSerializer.Deserialize<Parcel>(delivery.Body.Span, Protocol.Json) ?? throw new JsonException("It is null.");
    }
    catch (JsonException error)
    {
        Console.Error.WriteLine($"Dropped a message that is not a parcel: {error.Message}");
        await channel.BasicRejectAsync(delivery.DeliveryTag, requeue: false);
        return;
    }
    foreach (var answer in office.Answer(parcel))
        await Send(answer.Sequence == 0 ? $"signals.{answer.To.Service}" : answer.To.Service, answer);
    // Last, so that the parcel comes again if its answers did not get out.
    await channel.BasicAckAsync(delivery.DeliveryTag, multiple: false);
}

ValueTask Send(string to, Parcel parcel) => channel.BasicPublishAsync(
    exchange: "",
    routingKey: to,
    mandatory: false,
    new BasicProperties { ContentType = "application/json", Persistent = true, UserId = factory.UserName == queue ? queue : null },
    JsonSerializer.SerializeToUtf8Bytes(parcel, Protocol.Json));
