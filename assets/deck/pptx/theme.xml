<a:theme {{namespaces}} name="lanesort">
  <a:themeElements>
    <a:clrScheme name="lanesort">
      <a:dk1><a:srgbClr val="{{ink}}"/></a:dk1>
      <a:lt1><a:srgbClr val="{{paper}}"/></a:lt1>
      <a:dk2><a:srgbClr val="{{muted}}"/></a:dk2>
      <a:lt2><a:srgbClr val="{{surface}}"/></a:lt2>
      <a:accent1><a:srgbClr val="{{blue}}"/></a:accent1>
      <a:accent2><a:srgbClr val="{{red}}"/></a:accent2>
      <a:accent3><a:srgbClr val="{{critical}}"/></a:accent3>
      <a:accent4><a:srgbClr val="{{front}}"/></a:accent4>
      <a:accent5><a:srgbClr val="{{back}}"/></a:accent5>
      <a:accent6><a:srgbClr val="{{s}}"/></a:accent6>
      <a:hlink><a:srgbClr val="{{blue}}"/></a:hlink>
      <a:folHlink><a:srgbClr val="{{s}}"/></a:folHlink>
    </a:clrScheme>
    <a:fontScheme name="lanesort">
      <a:majorFont><a:latin typeface="{{family}}"/><a:ea typeface="{{other_family}}"/><a:cs typeface="{{other_family}}"/></a:majorFont>
      <a:minorFont><a:latin typeface="{{family}}"/><a:ea typeface="{{other_family}}"/><a:cs typeface="{{other_family}}"/></a:minorFont>
    </a:fontScheme>
    <a:fmtScheme name="lanesort">
      <a:fillStyleLst>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
      </a:fillStyleLst>
      <a:lnStyleLst>
        <a:ln w="12700"><a:solidFill><a:schemeClr val="phClr"/></a:solidFill></a:ln>
        <a:ln w="12700"><a:solidFill><a:schemeClr val="phClr"/></a:solidFill></a:ln>
        <a:ln w="12700"><a:solidFill><a:schemeClr val="phClr"/></a:solidFill></a:ln>
      </a:lnStyleLst>
      <a:effectStyleLst>
        <a:effectStyle><a:effectLst/></a:effectStyle>
        <a:effectStyle><a:effectLst/></a:effectStyle>
        <a:effectStyle><a:effectLst/></a:effectStyle>
      </a:effectStyleLst>
      <a:bgFillStyleLst>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
      </a:bgFillStyleLst>
    </a:fmtScheme>
  </a:themeElements>
</a:theme>
