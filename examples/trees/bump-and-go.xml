<root BTCPP_format="4">
  <BehaviorTree ID="BumpAndGo">
    <KeepRunningUntilFailure>
      <Fallback>
        <ReactiveSequence name="go while the way is free">
          <Inverter>
            <IsObstacle/>
          </Inverter>
          <Forward/>
        </ReactiveSequence>
        <Sequence name="get away">
          <IsObstacle/>
          <Back/>
          <Turn/>
        </Sequence>
      </Fallback>
    </KeepRunningUntilFailure>
  </BehaviorTree>
</root>
