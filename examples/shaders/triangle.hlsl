struct Corner {
    float4 position : SV_Position;
    [[vk::location(0)]] float3 color : COLOR;
};

static const float2 CORNERS[3] = { float2(0.0, -0.5), float2(0.5, 0.5), float2(-0.5, 0.5) };
static const float3 COLORS[3] = { float3(1, 0, 0), float3(0, 1, 0), float3(0, 0, 1) };

Corner vertex(uint index : SV_VertexID) {
    Corner corner = { float4(CORNERS[index], 0.0, 1.0), COLORS[index] };
    return corner;
}

float4 fragment(Corner corner) : SV_Target {
    return float4(corner.color, 1.0);
}
